namespace H2Sync.Benchmarks;

internal sealed class NodesSuite : ISuite
{
    private static readonly int[] Sizes = [100, 150, 200, 250, 300, 400, 600, 800, 1200, 1600, 2400];

    public string Name => "nodes";

    public string Description => "how many nodes at 50 Hz, and their broker, this machine holds with under 1% of ticks missed";

    public IEnumerable<Figure> Run()
    {
        yield return Largest("nodes with a connection each", sharesConnection: false);
        yield return Largest("nodes that share a connection", sharesConnection: true);
    }

    private static Figure Largest(string what, bool sharesConnection)
    {
        if (!LiveRing.CanRun)
        {
            return Figure.Absent(what, LiveRing.Absence);
        }

        (int held, string detail) = (0, "");
        foreach (int nodes in Sizes)
        {
            using var ring = new LiveRing(nodes, sharesConnection);
            ring.Watch(seconds: 1.5);
            FleetCounts counts = ring.Watch(seconds: 3);
            if (!counts.IsHeld)
            {
                detail += $"(at {nodes}: {counts})";
                break;
            }

            (held, detail) = (nodes, $"{counts} ");
        }

        return Figure.AtLeast(what, held, 200, unit: "", detail);
    }
}
