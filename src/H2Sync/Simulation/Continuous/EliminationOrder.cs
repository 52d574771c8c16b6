namespace H2Sync.Simulation;

/// <summary>An order in which to eliminate a graph's vertices, by minimum degree, and the entries that its LU factors then have.</summary>
/// <param name="Slots">The vertices in the order of elimination. All else is in positions of this order.</param>
/// <param name="Later">For each position, its neighbours when it is eliminated: a row of U.</param>
/// <param name="Earlier">The transpose, ascending: a row of L.</param>
internal sealed record EliminationOrder(int[] Slots, int[][] Later, int[][] Earlier)
{
    // Paths, cycles, stars and trees of any size fit, as do grids of 100 by 100 and any graph of 400 nodes.
    private const long FixedBudget = 40_000_000;
    private const long BudgetPerEntry = 20;

    /// <summary>Null where the factors would fill in so much that time and memory are no longer linear in the graph.</summary>
    public static EliminationOrder? TryCreate(CouplingMatrix coupling, CancellationToken cancellationToken)
    {
        long budget = FixedBudget + BudgetPerEntry * coupling.Sources.Length;
        double meanDegree = (double)coupling.Sources.Length / coupling.Size;
        if (LeastWork(meanDegree) > budget)
        {
            return null;
        }

        HashSet<int>?[] neighbours = NeighbourSets(coupling);
        var queue = new DegreeQueue();
        for (int vertex = coupling.Size - 1; vertex >= 0; vertex--)
        {
            queue.Add(vertex, neighbours[vertex]!.Count);
        }

        var slots = new int[coupling.Size];
        var later = new int[coupling.Size][];
        for (int position = 0; position < slots.Length; position++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int pivot = slots[position] = queue.TakeLowest(neighbours);
            int[] clique = later[position] = [.. neighbours[pivot]!];
            budget -= (long)clique.Length * clique.Length;
            if (LeastWork(clique.Length) > budget)
            {
                return null;
            }

            neighbours[pivot] = null;
            foreach (int vertex in clique)
            {
                HashSet<int> others = neighbours[vertex]!;
                Array.ForEach(clique, member => others.Add(member));
                others.Remove(vertex);
                others.Remove(pivot);
                queue.Add(vertex, others.Count);
            }
        }

        return InPositions(slots, later);
    }

    public int[] PositionOfEachSlot() => Inverse(Slots);

    // What a graph of this degree costs at best: as much as one clique.
    private static double LeastWork(double degree) => degree * degree * degree / 3;

    private static HashSet<int>?[] NeighbourSets(CouplingMatrix coupling)
    {
        HashSet<int>[] neighbours = [.. Enumerable.Range(0, coupling.Size).Select(_ => new HashSet<int>())];
        for (int slot = 0; slot < coupling.Size; slot++)
        {
            for (int entry = coupling.Starts[slot]; entry < coupling.Starts[slot + 1]; entry++)
            {
                neighbours[slot].Add(coupling.Sources[entry]);
                neighbours[coupling.Sources[entry]].Add(slot);
            }
        }

        return neighbours;
    }

    private static EliminationOrder InPositions(int[] slots, int[][] later)
    {
        int[] positions = Inverse(slots), counts = new int[slots.Length];
        foreach (int[] row in later)
        {
            for (int k = 0; k < row.Length; k++)
            {
                counts[row[k] = positions[row[k]]]++;
            }

            Array.Sort(row);
        }

        int[][] earlier = Array.ConvertAll(counts, count => new int[count]);
        for (int position = slots.Length - 1; position >= 0; position--)
        {
            foreach (int other in later[position])
            {
                earlier[other][--counts[other]] = position;
            }
        }

        return new EliminationOrder(slots, later, earlier);
    }

    private static int[] Inverse(int[] permutation)
    {
        var inverse = new int[permutation.Length];
        for (int index = 0; index < permutation.Length; index++)
        {
            inverse[permutation[index]] = index;
        }

        return inverse;
    }

    /// <summary>Vertices by degree. A vertex is added again when its degree changes, and its old entries are skipped.</summary>
    private sealed class DegreeQueue
    {
        private readonly List<Stack<int>?> buckets = [];
        private int lowest;

        public void Add(int vertex, int degree)
        {
            while (buckets.Count <= degree)
            {
                buckets.Add(null);
            }

            (buckets[degree] ??= new Stack<int>()).Push(vertex);
            lowest = Math.Min(lowest, degree);
        }

        public int TakeLowest(HashSet<int>?[] neighbours)
        {
            while (true)
            {
                if (buckets[lowest] is not { Count: > 0 } bucket)
                {
                    lowest++;
                }
                else if (bucket.Pop() is var vertex && neighbours[vertex]?.Count == lowest)
                {
                    return vertex;
                }
            }
        }
    }
}
