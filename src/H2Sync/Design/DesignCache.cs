namespace H2Sync;

/// <summary>
/// Remembers agents' designs by their numbers, for hosts that design a network again after each edit. Safe for any number of threads.
/// </summary>
/// <param name="capacity">About how many bytes to keep.</param>
internal sealed class DesignCache(long capacity = 64 << 20)
{
    private readonly object gate = new();

    // When the newer half is full it replaces the older one, so what is in use survives and nothing needs an age.
    private Dictionary<AgentProblem, AgentOutcome> newer = [];
    private Dictionary<AgentProblem, AgentOutcome> older = [];
    private long newerBytes;

    /// <summary>How many designs were asked for and not found.</summary>
    public long Misses { get; private set; }

    public bool TryGet(AgentProblem problem, out AgentOutcome outcome)
    {
        lock (gate)
        {
            if (newer.TryGetValue(problem, out outcome))
            {
                return true;
            }

            if (older.TryGetValue(problem, out outcome))
            {
                Add(problem, outcome);
                return true;
            }

            Misses++;
            return false;
        }
    }

    public void Add(AgentProblem problem, AgentOutcome outcome)
    {
        Plant plant = problem.Plant;
        long width = plant.A.Rows + plant.B.Columns + plant.E.Columns + plant.C1.Rows + plant.C2.Rows + problem.Exosystem.StateCount;
        lock (gate)
        {
            if (newerBytes > capacity / 2)
            {
                (older, newer, newerBytes) = (newer, [], 0);
            }

            newer[problem] = outcome;
            newerBytes += 1000 + 3 * sizeof(double) * width * plant.A.Rows;
        }
    }
}
