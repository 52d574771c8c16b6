namespace H2Sync.Reporting.Graphs;

/// <summary>A network's graph without directions or weights, in which the leader is the last vertex.</summary>
internal sealed class HopDistances
{
    private readonly List<int>[] neighbours;

    public HopDistances(NetworkModel network)
    {
        neighbours = [.. Enumerable.Range(0, network.Adjacency.VertexCount).Select(_ => new List<int>())];
        foreach (NetworkLink link in network.Links)
        {
            int from = VertexOf(link.From, network);
            neighbours[from].Add(link.To);
            neighbours[link.To].Add(from);
        }
    }

    public int Count => neighbours.Length;

    public int Busiest => Enumerable.Range(0, Count).MaxBy(vertex => neighbours[vertex].Count);

    public static int VertexOf(int linkEnd, NetworkModel network) => linkEnd == NetworkLink.Leader ? network.Nodes.Count : linkEnd;

    /// <summary>The number of links from one vertex to each. A network that has a design is connected.</summary>
    public int[] From(int start)
    {
        int[] hops = new int[Count];
        Array.Fill(hops, -1);
        hops[start] = 0;
        for (var queue = new Queue<int>([start]); queue.TryDequeue(out int vertex);)
        {
            foreach (int other in neighbours[vertex])
            {
                if (hops[other] < 0)
                {
                    hops[other] = hops[vertex] + 1;
                    queue.Enqueue(other);
                }
            }
        }

        return hops;
    }
}
