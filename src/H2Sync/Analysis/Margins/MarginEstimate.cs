namespace H2Sync.Margins;

/// <summary>A loop's margins to about six digits: enough to tell which of many loops is the worst.</summary>
/// <param name="Peak">As <see cref="SensitivityPeak.Value"/>.</param>
/// <param name="Delay">The delay margin; null where it takes long and was left until someone asks.</param>
internal readonly record struct MarginEstimate(double Peak, double? Delay)
{
    /// <summary>A disk phase margin of at least this many degrees draws no warning, with room to spare.</summary>
    public const double Ample = 11;

    public double Phase => Disk.PhaseOf(Peak);

    /// <summary>In microseconds for a small loop that is well conditioned, and else by the exact method.</summary>
    public static MarginEstimate Of(InputLoop loop, CancellationToken cancellationToken) =>
        MarginScreen.TryEstimate(loop) ?? new MarginEstimate(Sensitivity.PeakOf(loop, cancellationToken).Value, null);

    /// <summary>The same; null where it may wait until it is read, as the loop's margin is proved ample.</summary>
    public static MarginEstimate? Of(InputLoop loop, bool mayPostpone, CancellationToken cancellationToken) =>
        mayPostpone && MarginScreen.ProvesPeakBelow(loop, Disk.PeakOf(Ample)) ? null : Of(loop, cancellationToken);
}
