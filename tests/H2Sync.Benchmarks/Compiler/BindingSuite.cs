using System.Diagnostics;
using H2Sync.Compiler;
using H2Sync.Compiler.Binding;

namespace H2Sync.Benchmarks;

internal sealed class BindingSuite : ISuite
{
    private const int Small = 100_000, Large = 1_000_000;

    public string Name => "binding";

    public string Description => "reading, parsing and binding 1,000,000 distinct nodes and as many links, over 100,000";

    public IEnumerable<Figure> Run()
    {
        using var folder = new TemporaryFolder();
        (string Name, Func<int, string> Model)[] forms =
        [
            ("node array", count => Fleets.AsArray(count)),
            ("CSV tables", count => Fleets.AsTables(count, folder)),
            ("a statement each", count => Fleets.AsStatements(count)),
        ];
        foreach ((string form, Func<int, string> model) in forms)
        {
            Cost small = Measure(folder.Write("fleet.h2net", model(Small)), Small, runs: 7);
            Cost large = Measure(folder.Write("fleet.h2net", model(Large)), Large, runs: 3);
            yield return Growth($"{form}, time", small.Seconds, large.Seconds, Figure.Duration);
            yield return Growth($"{form}, memory allocated", small.Allocated, large.Allocated, Megabytes);
            yield return Growth($"{form}, memory kept", small.Kept, large.Kept, Megabytes);
        }
    }

    private static Figure Growth(string what, double small, double large, Func<double, string> show) =>
        Figure.AtMost(what, large / small, 12, detail: $"{show(large)} against {show(small)}");

    private static string Megabytes(double bytes) => $"{bytes / 1e6:N0} MB";

    private static Cost Measure(string path, int count, int runs) =>
        Enumerable.Range(0, runs).Select(_ => Bind(path, count)).OrderBy(cost => cost.Seconds).ElementAt(runs / 2);

    private static Cost Bind(string path, int count)
    {
        (long kept, long allocated, long start) = (LiveBytes(), GC.GetTotalAllocatedBytes(), Stopwatch.GetTimestamp());
        BoundFile file = Binder.Bind(SourceFile.Read(path), new FileSystemHost());
        var cost = new Cost(Stopwatch.GetElapsedTime(start).TotalSeconds, GC.GetTotalAllocatedBytes() - allocated, LiveBytes() - kept);
        return file.Networks is [{ Model: { } model }] && model.Nodes.Count == count && model.Links.Count == count
            ? cost
            : throw new InvalidOperationException($"The model did not bind: {string.Join('\n', file.Diagnostics)}");
    }

    private static long LiveBytes()
    {
        Timing.ReturnMemory();
        return GC.GetTotalMemory(forceFullCollection: false);
    }

    private sealed record Cost(double Seconds, double Allocated, double Kept);
}
