using H2Sync.Loops;

namespace H2Sync.Compiler.Checks;

/// <summary>How much design a build or an editor waits for. It counts sizes, not time, so that every machine gives the same diagnostics.</summary>
internal static class DesignBudget
{
    public const int Nodes = 10_000;
    public const int Links = 200_000;

    /// <summary>The most that <see cref="WorkOf"/> may add up to over distinct nodes: about 5,000 with 3 states, or 15 with 100.</summary>
    public const double Work = 25e6;

    // What a design costs whatever its size, counted as this many more signals.
    private const int Overhead = 12;

    // About how many designs take as long as the proof and the searches over one node's tolerances.
    private const int DesignsPerProof = 70;

    // Comparing agents takes time, and matters only to a network that does not fit as it is.
    public static bool Covers(NetworkModel model) =>
        model.Nodes.Count <= Nodes
        && model.Links.Count <= Links
        && model.Nodes.Select(node => node.Agent) is var agents
        && (Fits(agents, model) || Fits(agents.Distinct(), model));

    private static bool Fits(IEnumerable<AgentModel> agents, NetworkModel model) =>
        agents.Sum(agent => WorkOf(agent, model.Exosystem) + WorkOfLatency(agent, model)) <= Work;

    // The check of a loop has a state for each input on its way. Past the limit, the design is refused at once.
    private static double WorkOfLatency(AgentModel agent, NetworkModel model) =>
        model.Settings.Sample is { } period
            && Timing.Of(model.SettingsOf(agent), period) is var timing
            && timing.Fits(agent.InputCount)
            ? Math.Pow(timing.OlderAge * agent.InputCount, 3) / 8
            : 0;

    // The solvers are cubic in the number of signals.
    private static double WorkOf(AgentModel agent, Exosystem exosystem) =>
        Math.Pow(
            agent.StateCount + Math.Max(Math.Max(agent.InputCount, agent.MeasurementCount), exosystem.StateCount)
                + Overhead, 3)
        * (agent.Uncertainty is null ? 1 : DesignsPerProof);
}
