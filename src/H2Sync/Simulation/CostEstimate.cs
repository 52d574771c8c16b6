namespace H2Sync;

/// <summary>The cost as measured in a simulation under white noise, with its confidence interval.</summary>
public sealed class CostEstimate
{
    internal CostEstimate(double value, double halfWidth, double confidence, int samples) =>
        (Value, Lower, Upper, Confidence, Samples) = (value, Math.Max(0, value - halfWidth), value + halfWidth, confidence, samples);

    /// <summary>The mean of the weighted squared disagreement.</summary>
    public double Value { get; }

    /// <summary>The lower end of the interval.</summary>
    public double Lower { get; }

    /// <summary>The upper end of the interval.</summary>
    public double Upper { get; }

    /// <summary>The share of seeds for which the interval holds the true cost: 0.99.</summary>
    public double Confidence { get; }

    /// <summary>How many instants were measured.</summary>
    public int Samples { get; }

    /// <summary>Whether the interval holds a cost.</summary>
    /// <param name="cost">Usually <see cref="NetworkDesign.Cost"/>.</param>
    public bool Contains(double cost) => Lower <= cost && cost <= Upper;

    /// <summary>The estimate and its interval.</summary>
    public override string ToString() =>
        $"{Invariant.Rounded(Value)} ({Invariant.Rounded(100 * Confidence)}% interval {Invariant.Rounded(Lower)} to {Invariant.Rounded(Upper)})";
}
