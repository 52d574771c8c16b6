namespace H2Sync.Graphs;

/// <summary>An undirected graph from which vertices are removed one by one. A leak is a link to a ground vertex, which stays.</summary>
internal sealed class ShrinkingGraph
{
    private const int None = -1;

    // Each vertex has a chain of entries. Those that lead to a removed vertex stay until their own vertex goes, and are then reused.
    private readonly int[] heads;
    private readonly int[] linkCounts;
    private readonly bool[] isRemoved;
    private readonly int[] places;
    private Entry[] entries;
    private int used;
    private int free = None;

    public ShrinkingGraph(Laplacian laplacian)
    {
        Ground = laplacian.Size;
        (heads, linkCounts, isRemoved, places) =
            ([.. Enumerable.Repeat(None, Ground + 1)], new int[Ground + 1], new bool[Ground + 1], new int[Ground + 1]);
        (Neighbours, NeighbourWeights, entries) = (new int[Ground + 1], new double[Ground + 1], new Entry[laplacian.EntryCount + Ground]);
        for (int i = 0; i < Ground; i++)
        {
            for (int k = laplacian.Starts[i]; k < laplacian.Starts[i + 1]; k++)
            {
                AddEntry(i, laplacian.Sources[k], laplacian.Weights[k]);
            }

            // The leaks of a directed block that was made symmetric can be negative, and a preconditioner must stay definite.
            if (laplacian.Leaks[i] != 0)
            {
                AddEntry(i, Ground, Math.Abs(laplacian.Leaks[i]));
            }
        }
    }

    public int Ground { get; }

    /// <summary>The neighbours of the vertex that was removed last, the lightest first.</summary>
    public int[] Neighbours { get; }

    public double[] NeighbourWeights { get; }

    public int LinkCount(int vertex) => linkCounts[vertex];

    public void Link(int first, int second, double weight)
    {
        AddEntry(first, second, weight);
        AddEntry(second, first, weight);
    }

    /// <summary>Removes a vertex, and returns how many <see cref="Neighbours"/> it had.</summary>
    public int Remove(int vertex)
    {
        int count = 0;
        isRemoved[vertex] = true;
        for (int slot = heads[vertex]; slot != None;)
        {
            (int other, int next, double weight) = entries[slot];
            (entries[slot].Next, free, slot) = (free, slot, next);
            if (isRemoved[other])
            {
                continue;
            }

            linkCounts[other]--;
            if (places[other] >= count || Neighbours[places[other]] != other)
            {
                (places[other], Neighbours[count], NeighbourWeights[count]) = (count, other, 0);
                count++;
            }

            NeighbourWeights[places[other]] += weight;
        }

        Array.Sort(NeighbourWeights, Neighbours, 0, count);
        return count;
    }

    private void AddEntry(int vertex, int other, double weight)
    {
        if (vertex == Ground)
        {
            return;
        }

        if (free == None && used == entries.Length)
        {
            Array.Resize(ref entries, used + used / 2 + 1);
        }

        int slot = free == None ? used++ : free;
        free = free == None ? None : entries[slot].Next;
        (entries[slot], heads[vertex]) = (new Entry(other, heads[vertex], weight), slot);
        linkCounts[vertex]++;
    }

    private record struct Entry(int Other, int Next, double Weight);
}
