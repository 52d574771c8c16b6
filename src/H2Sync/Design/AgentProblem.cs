using H2Sync.Numerics;

namespace H2Sync;

/// <summary>All the numbers that an agent's design depends on, and no names. Problems with equal numbers are equal.</summary>
internal sealed class AgentProblem : IEquatable<AgentProblem>
{
    private readonly int hash;

    public AgentProblem(AgentModel agent, NetworkModel network)
    {
        NetworkSettings settings = network.Settings;
        (Plant, Exosystem, Effort, Noise) = (agent.Plant, network.Exosystem, agent.Effort, agent.Noise);
        (Epsilon, Sigma, Decay) = (agent.Epsilon ?? settings.Epsilon, agent.Sigma ?? settings.Sigma, agent.Decay ?? settings.Decay);
        ulong bits = Mix(0, [Effort, Noise, Epsilon ?? -1, Sigma ?? -1, Decay]);
        bits = Mix(Mix(Mix(Mix(bits, Plant.A.Data), Plant.B.Data), Plant.E.Data), Plant.C1.Data);
        hash = (int)(Mix(Mix(Mix(bits, Plant.D1.Data), Plant.C2.Data), Plant.D2.Data) >> 32);
    }

    public Plant Plant { get; }

    public Exosystem Exosystem { get; }

    public double Effort { get; }

    public double Noise { get; }

    public double? Epsilon { get; }

    public double? Sigma { get; }

    public double Decay { get; }

    public bool Equals(AgentProblem? other) => other is not null
        && (hash, Effort, Noise, Epsilon, Sigma, Decay) == (other.hash, other.Effort, other.Noise, other.Epsilon, other.Sigma, other.Decay)
        && Same(Plant.A, other.Plant.A) && Same(Plant.B, other.Plant.B) && Same(Plant.E, other.Plant.E)
        && Same(Plant.C1, other.Plant.C1) && Same(Plant.D1, other.Plant.D1) && Same(Plant.C2, other.Plant.C2) && Same(Plant.D2, other.Plant.D2)
        && Same(Exosystem.FlatS, other.Exosystem.FlatS) && Same(Exosystem.FlatR, other.Exosystem.FlatR);

    public override bool Equals(object? obj) => Equals(obj as AgentProblem);

    public override int GetHashCode() => hash;

    private static bool Same(FlatMatrix left, FlatMatrix right) =>
        left.Rows == right.Rows && (left.Data == right.Data || new ReadOnlySpan<double>(left.Data).SequenceEqual(right.Data));

    private static ulong Mix(ulong bits, ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            bits = (bits ^ (bits >> 29) ^ (ulong)BitConverter.DoubleToInt64Bits(value)) * 0x9E3779B97F4A7C15;
        }

        return (bits ^ (bits >> 32)) * 0x9E3779B97F4A7C15;
    }
}
