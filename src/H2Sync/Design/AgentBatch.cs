namespace H2Sync;

/// <summary>Designs the agents of a network. Each distinct problem is solved once and by itself, so results do not depend on threads.</summary>
internal sealed class AgentBatch(NetworkModel network, DesignCache? cache, CancellationToken cancellationToken)
{
    // Below this many states in all, starting other threads takes longer than the work.
    private const int ParallelFromStates = 100;

    // The first node to arrive with a problem solves it, and the others point to that node.
    // Only its hash is kept, as the collector's pauses grow with each object that a node keeps.
    private readonly Dictionary<int, int> known = [];
    private readonly int[] solvers = new int[network.Nodes.Count];
    private readonly AgentOutcome[] outcomes = new AgentOutcome[network.Nodes.Count];

    public AgentOutcome this[int node] => outcomes[solvers[node]];

    /// <summary>Whether the cache had any of the agents.</summary>
    public bool HasReused { get; private set; }

    /// <summary>Designs every agent, and does one other job meanwhile.</summary>
    public void RunBeside(Action job)
    {
        int states = 0;
        for (int node = 0; node < solvers.Length && states < ParallelFromStates; node++)
        {
            states += network.Nodes[node].Agent.StateCount;
        }

        if (states < ParallelFromStates)
        {
            job();
            for (int node = 0; node < solvers.Length; node++)
            {
                Design(node);
            }

            FillRepeats();
            return;
        }

        var options = new ParallelOptions { CancellationToken = cancellationToken, MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(-1, solvers.Length, options, node =>
        {
            if (node < 0)
            {
                job();
            }
            else
            {
                Design(node);
            }
        });
        FillRepeats();
    }

    /// <summary>Each node's design, where no node has a fault.</summary>
    public AgentDesign[] Designs() => Array.ConvertAll(solvers, solver => outcomes[solver].Design!);

    // The nodes of an array often share one agent, and then need no look at its numbers.
    private bool IsRepeat(int node) =>
        node > 0 && ReferenceEquals(network.Nodes[node].Agent, network.Nodes[node - 1].Agent);

    private void FillRepeats()
    {
        for (int node = 1; node < solvers.Length; node++)
        {
            solvers[node] = solvers[IsRepeat(node) ? node - 1 : node];
        }
    }

    private AgentProblem ProblemOf(int node) => new(network.Nodes[node].Agent, network);

    // Where another problem has the same hash, the next free one stands in for it.
    private int FirstWith(AgentProblem problem, int node)
    {
        for (int key = problem.GetHashCode(); ; key = unchecked(key + 1))
        {
            int first;
            lock (known)
            {
                if (!known.TryGetValue(key, out first))
                {
                    known.Add(key, node);
                    return node;
                }
            }

            if (problem.Equals(ProblemOf(first)))
            {
                return first;
            }
        }
    }

    private void Design(int node)
    {
        cancellationToken.ThrowIfCancellationRequested();
        if (IsRepeat(node))
        {
            return;
        }

        AgentProblem problem = ProblemOf(node);
        solvers[node] = FirstWith(problem, node);
        if (solvers[node] != node)
        {
            return;
        }

        if (cache is not null && cache.TryGet(problem, out outcomes[node]))
        {
            HasReused = true;
            return;
        }

        // A host with a cache designs after each edit, and seldom shows the optimum or the margins.
        outcomes[node] = AgentDesigner.Run(problem, postpones: cache is not null, cancellationToken);
        cache?.Add(problem, outcomes[node]);
    }
}
