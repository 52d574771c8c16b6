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
        hash = Plant.GetHashCode();
        foreach (double setting in (ReadOnlySpan<double>)[Effort, Noise, Epsilon ?? -1, Sigma ?? -1, Decay])
        {
            hash = 31 * hash + setting.GetHashCode();
        }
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
        && Plant == other.Plant && Exosystem.FlatS.Equals(other.Exosystem.FlatS) && Exosystem.FlatR.Equals(other.Exosystem.FlatR);

    public override bool Equals(object? obj) => Equals(obj as AgentProblem);

    public override int GetHashCode() => hash;
}
