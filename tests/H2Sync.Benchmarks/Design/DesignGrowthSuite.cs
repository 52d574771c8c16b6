using H2Sync.Compiler;
using H2Sync.Compiler.Binding;
using H2Sync.Graphs;

namespace H2Sync.Benchmarks;

internal sealed class DesignGrowthSuite : ISuite
{
    public string Name => "design-growth";

    public string Description => "the design alone with both graph eigenvalues, warm, for ten times the nodes or links";

    public IEnumerable<Figure> Run()
    {
        using var folder = new TemporaryFolder();
        NetworkModel fleet = Binder.Bind(SourceFile.Read(DriveFleet.Write(folder, 300_000)), new FileSystemHost()).Networks[0].Model!;
        NetworkNode[] Alike(int count) => [.. Enumerable.Repeat(fleet.Nodes[0], count)];

        (string What, Func<int, (NetworkNode[] Nodes, NetworkLink[] Links)> Network)[] cases =
        [
            ("300,000 over 30,000 distinct nodes", scale => ([.. fleet.Nodes.Take(30_000 * scale)], Shaped(Topology.Cycle, 30_000 * scale))),
            ("1,000,000 over 100,000 equal nodes", scale => (Alike(100_000 * scale), Shaped(Topology.Path, 100_000 * scale))),
            ("grid of 400,000 over 40,000 nodes", scale => (Alike(40_000 * scale), Shaped(Topology.Grid, 40_000 * scale))),
            ("1,000,000 over 100,000 random links",
                scale => (Alike(10_000), [.. Shaped(Topology.Path, 10_000), .. Chords(10_000, 100_000 * scale - 9999)])),
        ];
        foreach ((string what, Func<int, (NetworkNode[], NetworkLink[])> network) in cases)
        {
            ((double Seconds, long Bytes) small, (double Seconds, long Bytes) large) = (Measure(network(1), runs: 9), Measure(network(10), runs: 3));
            yield return Figure.AtMost($"{what}: time", large.Seconds / small.Seconds, 12, detail: Figure.Durations(large.Seconds, small.Seconds));
            yield return Figure.AtMost($"{what}: allocation", (double)large.Bytes / small.Bytes, 12, detail: $"{large.Bytes >> 20} MB");
        }

        (double, long) Measure((NetworkNode[] Nodes, NetworkLink[] Links) network, int runs)
        {
            // A new model each time, since a model keeps what it has found out about its graph.
            long before = GC.GetTotalAllocatedBytes();
            double seconds = Timing.MedianFromFreshMemory(
                () => _ = new NetworkModel("", network.Nodes, network.Links, fleet.Exosystem, fleet.Settings).Design().AgreementRate, runs);
            return (seconds, (GC.GetTotalAllocatedBytes() - before) / runs);
        }
    }

    private static NetworkLink[] Shaped(Topology topology, int nodes) =>
        [.. TopologyLinks.Pairs(topology, nodes, columns: 200).Select(pair => new NetworkLink(pair.From, pair.To, 1, false))];

    private static IEnumerable<NetworkLink> Chords(int nodes, int count)
    {
        var random = new Random(1);
        return Enumerable.Range(0, count).Select(link => new NetworkLink(link % nodes, (link + random.Next(1, nodes)) % nodes, 1, false));
    }
}
