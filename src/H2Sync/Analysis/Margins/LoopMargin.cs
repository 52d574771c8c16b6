using H2Sync.Margins;

namespace H2Sync;

/// <summary>How far a real machine may differ from its model, at any one input, and stay stable. Immutable.</summary>
/// <remarks>The figures are NaN for a loop that is beyond double precision.</remarks>
public sealed class LoopMargin
{
    private readonly SensitivityPeak peak;

    internal LoopMargin(NetworkNode node, SensitivityPeak peak, double delay)
    {
        this.peak = peak;
        Node = node.Name;
        Input = node.Agent.InputNames[peak.Input];
        Delay = delay;
    }

    /// <summary>The balanced disk margin, <c>1 / max |S - 1/2|</c> for the sensitivity S. It is at most 2.</summary>
    public double Disk => 1 / peak.Value;

    /// <summary>The disk phase margin, in degrees: the phase may change by this much either way.</summary>
    public double Phase => peak.Phase;

    /// <summary>The disk gain margin: the gain may grow or shrink by this factor. It may be infinite.</summary>
    public double Gain => Margins.Disk.GainOf(peak.Value);

    /// <summary>The least further delay, in seconds, that makes the loop unstable; infinite if none does.</summary>
    /// <remarks>For a network it is the least of all nodes, which need not be that of <see cref="Node"/>.</remarks>
    public double Delay { get; }

    /// <summary>The node that has this disk margin. For a network, it is the one with the least.</summary>
    public string Node { get; }

    /// <summary>That node's input with the least disk margin.</summary>
    public string Input { get; }

    /// <summary>The frequency that sets the disk margin, in rad/s. It may be infinite.</summary>
    public double Frequency => peak.Frequency;

    /// <summary>The phase, gain and delay margins.</summary>
    public override string ToString() => double.IsNaN(Disk)
        ? "beyond double precision"
        : $"phase {Invariant.Rounded(Phase, 3)} degrees, "
            + $"{(double.IsInfinity(Gain) ? "any gain" : $"gain factor {Invariant.Rounded(Gain, 3)}")}, "
            + (double.IsInfinity(Delay) ? "any delay" : $"delay {Invariant.Rounded(Delay, 3)} s");
}
