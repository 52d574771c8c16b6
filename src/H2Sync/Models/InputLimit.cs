namespace H2Sync;

/// <summary>The range that an actuator can deliver. Either end may be infinite.</summary>
/// <param name="Minimum">The lowest value.</param>
/// <param name="Maximum">The highest value.</param>
public readonly record struct InputLimit(double Minimum, double Maximum)
{
    /// <summary>No limit in either direction.</summary>
    public static InputLimit None => new(double.NegativeInfinity, double.PositiveInfinity);
}
