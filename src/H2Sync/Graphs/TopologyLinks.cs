namespace H2Sync.Graphs;

/// <summary>The links of each <see cref="Topology"/>, as pairs of positions among its nodes.</summary>
internal static class TopologyLinks
{
    public static long Count(Topology topology, int nodes, int columns) => topology switch
    {
        _ when nodes < 2 => 0,
        Topology.Cycle when nodes > 2 => nodes,
        Topology.Complete => (long)nodes * (nodes - 1) / 2,
        Topology.Grid => 2L * nodes - columns - nodes / columns,
        _ => nodes - 1,
    };

    public static IEnumerable<(int From, int To)> Pairs(Topology topology, int nodes, int columns)
    {
        for (int node = 0; node + 1 < nodes; node++)
        {
            if (topology != Topology.Grid || (node + 1) % columns != 0)
            {
                yield return (topology == Topology.Star ? 0 : node, node + 1);
            }

            if (topology == Topology.Grid && node + columns < nodes)
            {
                yield return (node, node + columns);
            }

            for (int other = node + 2; topology == Topology.Complete && other < nodes; other++)
            {
                yield return (node, other);
            }
        }

        // With two nodes the closing link would repeat the only one.
        if (topology == Topology.Cycle && nodes > 2)
        {
            yield return (nodes - 1, 0);
        }
    }
}
