using System.Collections.Concurrent;

namespace H2Sync.Margins;

/// <summary>One node's loop, which nodes with equal numbers share.</summary>
internal interface IHasMargins
{
    /// <summary>Whether the margin is known to be <see cref="MarginEstimate.Ample"/> without an estimate.</summary>
    bool IsProvedAmple { get; }

    MarginEstimate MarginEstimate { get; }

    /// <summary>Made anew on each use.</summary>
    InputLoop InputLoop { get; }
}

/// <summary>
/// The margins of a network's loops. Estimates pick the nodes that matter, and only those are computed exactly.
/// </summary>
internal sealed class NetworkMargins(NetworkModel network, IReadOnlyList<IHasMargins> loops)
{
    private readonly ConcurrentDictionary<IHasMargins, SensitivityPeak> peaks = new();
    private readonly ConcurrentDictionary<IHasMargins, double> delays = new();

    /// <summary>The least disk margin of any node, with the least delay margin of any.</summary>
    public LoopMargin Worst => field ??= FindWorst();

    public IReadOnlyList<IHasMargins> Loops => loops;

    public LoopMargin Of(int node) => new(network.Nodes[node], PeakOf(node, default), DelayOf(loops[node]));

    public SensitivityPeak PeakOf(int node, CancellationToken cancellationToken) =>
        peaks.GetOrAdd(loops[node], loop => Sensitivity.PeakOf(loop.InputLoop, cancellationToken));

    private double DelayOf(IHasMargins loop) =>
        delays.GetOrAdd(loop, key => Sensitivity.DelayOf(key.InputLoop, default));

    private LoopMargin FindWorst()
    {
        Cores.ForEach(loops.Where(loop => loop.MarginEstimate.Delay is null).Distinct(), loop => DelayOf(loop));
        int thinnest = 0;
        int quickest = 0;
        double leastDisk = double.PositiveInfinity;
        double leastDelay = double.PositiveInfinity;
        for (int node = 0; node < loops.Count; node++)
        {
            // CompareTo puts NaN below every number, so a loop that could not be computed is never passed over.
            MarginEstimate estimate = loops[node].MarginEstimate;
            double disk = 1 / estimate.Peak;
            if (disk.CompareTo(leastDisk) < 0)
            {
                thinnest = node;
                leastDisk = disk;
            }

            double delay = estimate.Delay ?? DelayOf(loops[node]);
            if (delay.CompareTo(leastDelay) < 0)
            {
                quickest = node;
                leastDelay = delay;
            }
        }

        return new LoopMargin(network.Nodes[thinnest], PeakOf(thinnest, default), DelayOf(loops[quickest]));
    }
}
