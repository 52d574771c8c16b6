namespace H2Sync.Benchmarks;

internal sealed class NodesMemorySuite : ISuite
{
    private const int Minutes = 5;

    public string Name => "nodes-memory";

    public string Description => "200 nodes at 50 Hz for five minutes, on one connection as in a generic host";

    public bool RunsByDefault => false;

    public IEnumerable<Figure> Run()
    {
        if (!LiveRing.CanRun)
        {
            return [Figure.Absent("memory", LiveRing.Absence)];
        }

        using var ring = new LiveRing(200, sharesConnection: true);
        ring.Watch(seconds: 20);
        List<(double Heap, double Process)> megabytes = [Measure()];
        List<FleetCounts> minutes = [];
        while (minutes.Count < Minutes)
        {
            // The ticks that the forced collection costs are the measurement's, not the fleet's.
            ring.Watch(seconds: 1);
            minutes.Add(ring.Watch(seconds: 60));
            megabytes.Add(Measure());
        }

        string byMinute = string.Join(", ", minutes.Select(counts => $"{counts.MissedPercent:F2}"));
        return
        [
            Figure.AtMost("ticks missed in the worst minute", minutes.Max(counts => counts.MissedPercent), 1, "%", $"{byMinute}% by minute"),
            Figure.Plain("time paused for garbage collection", GC.GetTotalPauseDuration().TotalSeconds, "s"),
            Figure.AtLeast("packets used in the worst minute", minutes.Min(counts => counts.UsedPercent), 99, "%"),
            Growth("live heap, end over start", [.. megabytes.Select(sample => sample.Heap)]),
            Growth("working set, end over start", [.. megabytes.Select(sample => sample.Process)]),
        ];
    }

    private static (double Heap, double Process) Measure() => (GC.GetTotalMemory(forceFullCollection: true) / 1e6, Environment.WorkingSet / 1e6);

    private static Figure Growth(string what, double[] megabytes) =>
        Figure.AtMost(what, megabytes[^1] / megabytes[0], 1.1, detail: $"{string.Join(", ", megabytes.Select(size => $"{size:F1}"))} MB by minute");
}
