using H2Sync.Sampling;

namespace H2Sync;

/// <summary>
/// Remembers agents' designs by their numbers, for hosts that design a network again after each edit. Safe for any number of threads.
/// </summary>
/// <param name="capacity">About how many bytes to keep.</param>
internal sealed class DesignCache(long capacity = 64 << 20)
{
    private readonly RecentValues<AgentProblem, AgentOutcome> outcomes =
        new(capacity, problem => BytesOf(problem.Plant, problem.Exosystem.StateCount));

    // Each keeps its continuous design alive, and in time its law.
    private readonly RecentValues<HeldKey, SampledAgent> held =
        new(capacity / 2, key => 3 * BytesOf(key.Design.Model, key.Design.Pi.Columns));

    /// <summary>How many designs were asked for and not found.</summary>
    public long Misses => outcomes.Misses;

    public bool TryGet(AgentProblem problem, out AgentOutcome outcome) => outcomes.TryGet(problem, out outcome);

    public void Add(AgentProblem problem, AgentOutcome outcome) => outcomes.Add(problem, outcome);

    /// <summary>Looks for a design's gains, reused at a period.</summary>
    public bool TryGet(AgentDesign design, double period, out SampledAgent agent) =>
        held.TryGet(new HeldKey(design, period), out agent);

    public void Add(AgentDesign design, double period, SampledAgent agent) =>
        held.Add(new HeldKey(design, period), agent);

    private static long BytesOf(Plant plant, int references)
    {
        long width = plant.A.Rows + plant.B.Columns + plant.E.Columns + plant.C1.Rows + plant.C2.Rows + references;
        return 1000 + 3 * sizeof(double) * width * plant.A.Rows;
    }

    private sealed record HeldKey(AgentDesign Design, double Period);
}
