namespace H2Sync.Numerics;

/// <summary>A candidate X + Low in balanced states, with its gain K, its residual and the closed loop A - B K.</summary>
/// <remarks>Where X is ill-conditioned, rounding it to one term would be an error too large for Newton's method to converge from.</remarks>
internal sealed record RiccatiIterate(FlatMatrix X, FlatMatrix? Low, FlatMatrix Gain, FlatMatrix Residual, FlatMatrix ClosedLoop)
{
    public bool IsFinite => Residual.IsFinite && ClosedLoop.IsFinite;

    /// <summary>Both terms, sharing their storage.</summary>
    public ExtendedMatrix ExtendedX => Low is { } low ? new(X, low) : new(X);
}
