using H2Sync.Numerics;

namespace H2Sync;

/// <summary>An agent's seven matrices, with shapes that agree. Never written to.</summary>
internal sealed record Plant(FlatMatrix A, FlatMatrix B, FlatMatrix E, FlatMatrix C1, FlatMatrix D1, FlatMatrix C2, FlatMatrix D2)
{
    /// <summary>The same plant in the states x~ with x = diag(scales) x~.</summary>
    public Plant Scaled(double[] scales, double[] inverses) =>
        new(A.Scaled(inverses, scales), B.Scaled(inverses, null), E.Scaled(inverses, null), C1.Scaled(null, scales), D1, C2.Scaled(null, scales), D2);
}
