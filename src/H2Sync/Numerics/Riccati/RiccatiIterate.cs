namespace H2Sync.Numerics;

/// <summary>A candidate X in balanced states, with its gain K, its residual and the closed loop A - B K.</summary>
internal sealed record RiccatiIterate(FlatMatrix X, FlatMatrix Gain, FlatMatrix Residual, FlatMatrix ClosedLoop)
{
    public bool IsFinite => Residual.IsFinite && ClosedLoop.IsFinite;
}
