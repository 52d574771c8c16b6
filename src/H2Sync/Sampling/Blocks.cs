using H2Sync.Numerics;

namespace H2Sync.Sampling;

/// <summary>Matrices made of other matrices.</summary>
internal static class Blocks
{
    public static FlatMatrix Stacked(FlatMatrix top, FlatMatrix bottom) => new(top.Rows + bottom.Rows, top.Columns, [.. top.Data, .. bottom.Data]);

    public static FlatMatrix Beside(FlatMatrix left, FlatMatrix right) => Stacked(left.Transpose(), right.Transpose()).Transpose();
}
