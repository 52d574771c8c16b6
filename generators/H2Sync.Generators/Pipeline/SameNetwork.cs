using H2Sync.Numerics;

namespace H2Sync.Generators.Pipeline;

/// <summary>Compares networks by their names and numbers, so that an edit which changes neither reruns no design.</summary>
internal sealed class SameNetwork : IEqualityComparer<NetworkModel>
{
    public static SameNetwork Instance { get; } = new();

    public bool Equals(NetworkModel x, NetworkModel y) => ReferenceEquals(x, y) || (
        (x.Name, x.Settings, x.Nodes.Count) == (y.Name, y.Settings, y.Nodes.Count)
        && Same(x.Exosystem.FlatS, y.Exosystem.FlatS)
        && Same(x.Exosystem.FlatR, y.Exosystem.FlatR)
        && x.Links.SequenceEqual(y.Links)
        && x.Nodes.Zip(y.Nodes, (left, right) => left.Name == right.Name && Same(left.Agent, right.Agent)).All(same => same));

    public int GetHashCode(NetworkModel obj) => (obj.Name, obj.Settings, obj.Nodes.Count, obj.Links.Count).GetHashCode();

    private static bool Same(AgentModel x, AgentModel y) =>
        (x.Name, x.Effort, x.Noise, x.Epsilon, x.Sigma, x.Decay) == (y.Name, y.Effort, y.Noise, y.Epsilon, y.Sigma, y.Decay)
        && Same(x.Plant, y.Plant)
        && x.InputLimits.SequenceEqual(y.InputLimits)
        && Signals(x).SequenceEqual(Signals(y));

    private static IEnumerable<string> Signals(AgentModel agent) =>
        agent.StateNames.Concat(agent.InputNames).Concat(agent.DisturbanceNames).Concat(agent.MeasurementNames).Concat(agent.OutputNames);

    private static bool Same(Plant x, Plant y) =>
        Same(x.A, y.A) && Same(x.B, y.B) && Same(x.E, y.E) && Same(x.C1, y.C1) && Same(x.D1, y.D1) && Same(x.C2, y.C2) && Same(x.D2, y.D2);

    private static bool Same(FlatMatrix x, FlatMatrix y) => x.Rows == y.Rows && x.Data.AsSpan().SequenceEqual(y.Data);
}
