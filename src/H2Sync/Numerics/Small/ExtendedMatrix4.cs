#if NET
using System.Runtime.CompilerServices;
using static H2Sync.Numerics.Matrix4;
using Row = System.Runtime.Intrinsics.Vector256<double>;

namespace H2Sync.Numerics;

/// <summary>The <see cref="ExtendedMatrix"/> of <see cref="Matrix4"/>.</summary>
internal readonly struct ExtendedMatrix4(in Matrix4 high, in Matrix4 low)
{
    public readonly Matrix4 High = high;
    public readonly Matrix4 Low = low;

    public Matrix4 Rounded() => High + Low;

    public ExtendedMatrix4 PlusProduct(in Matrix4 left, in Matrix4 right)
    {
        (Row high0, Row low0) = AddProduct(High.Row0, Low.Row0, left.Row0, right);
        (Row high1, Row low1) = AddProduct(High.Row1, Low.Row1, left.Row1, right);
        (Row high2, Row low2) = AddProduct(High.Row2, Low.Row2, left.Row2, right);
        (Row high3, Row low3) = AddProduct(High.Row3, Low.Row3, left.Row3, right);
        return new(new(high0, high1, high2, high3), new(low0, low1, low2, low3));
    }

    /// <summary>This matrix and its transpose, added and then rounded. Where the high parts cancel, their sum is exact.</summary>
    public Matrix4 PlusTranspose() => High + High.Transpose() + (Low + Low.Transpose());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Row High, Row Low) AddProduct(Row high, Row low, Row row, in Matrix4 right)
    {
        low += ExtendedMatrix.AddProductExactly(ref high, Spread(row, Lanes.First), right.Row0);
        low += ExtendedMatrix.AddProductExactly(ref high, Spread(row, Lanes.Second), right.Row1);
        low += ExtendedMatrix.AddProductExactly(ref high, Spread(row, Lanes.Third), right.Row2);
        low += ExtendedMatrix.AddProductExactly(ref high, Spread(row, Lanes.Fourth), right.Row3);
        return (high, low);
    }
}
#endif
