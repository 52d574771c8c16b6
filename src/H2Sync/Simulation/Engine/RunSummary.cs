namespace H2Sync.Simulation;

/// <summary>The figures of a run, gathered frame by frame in constant memory.</summary>
internal sealed class RunSummary(double duration)
{
    /// <summary>The share of its peak below which the disagreement counts as settled.</summary>
    public const double SettlingBand = 0.02;

    // An oscillating disagreement passes through zero, so the last instant alone proves nothing.
    private const double QuietShare = 0.05;

    // A network that starts in agreement never leaves it by more than rounding.
    private const double RoundingShare = 1e-10;

    private double? quietSince;
    private double largestOutput;

    public double PeakDisagreement { get; private set; }

    public double FinalDisagreement { get; private set; }

    public double? SettlingTime => quietSince <= (1 - QuietShare) * duration ? quietSince : null;

    public void Add(double time, double disagreement, double outputMagnitude)
    {
        (PeakDisagreement, FinalDisagreement) = (Math.Max(PeakDisagreement, disagreement), disagreement);
        largestOutput = Math.Max(largestOutput, outputMagnitude);
        bool isQuiet = disagreement <= Math.Max(SettlingBand * PeakDisagreement, RoundingShare * largestOutput);
        quietSince = isQuiet ? quietSince ?? time : null;
    }
}
