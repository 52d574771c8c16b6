#if NET
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Row = System.Runtime.Intrinsics.Vector256<double>;

namespace H2Sync.Numerics;

/// <summary>
/// A matrix of up to four rows and columns, padded with zeros, that lives in vector registers. At these sizes a
/// <see cref="FlatMatrix"/> spends more time on allocation and loops than on arithmetic.
/// </summary>
internal readonly struct Matrix4(Row row0, Row row1, Row row2, Row row3)
{
    public const int Size = 4;

    public readonly Row Row0 = row0;
    public readonly Row Row1 = row1;
    public readonly Row Row2 = row2;
    public readonly Row Row3 = row3;

    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    public static bool IsSupported => Avx2.IsSupported && Fma.IsSupported;

    public Row ColumnSums => Row0 + Row1 + (Row2 + Row3);

    public Row DiagonalEntries => Avx.Blend(Avx.Blend(Row0, Row1, 0b0010), Avx.Blend(Row2, Row3, 0b1000), 0b1100);

    /// <summary>The square of the Frobenius norm.</summary>
    public double Squares => Dot(this, this);

    [MethodImpl(Inline)]
    public static Matrix4 operator +(in Matrix4 a, in Matrix4 b) => new(a.Row0 + b.Row0, a.Row1 + b.Row1, a.Row2 + b.Row2, a.Row3 + b.Row3);

    [MethodImpl(Inline)]
    public static Matrix4 operator -(in Matrix4 a, in Matrix4 b) => new(a.Row0 - b.Row0, a.Row1 - b.Row1, a.Row2 - b.Row2, a.Row3 - b.Row3);

    [MethodImpl(Inline)]
    public static Matrix4 operator *(double factor, in Matrix4 a) => new(a.Row0 * factor, a.Row1 * factor, a.Row2 * factor, a.Row3 * factor);

    public static Matrix4 operator *(in Matrix4 a, in Matrix4 b) => new(Times(a.Row0, b), Times(a.Row1, b), Times(a.Row2, b), Times(a.Row3, b));

    /// <summary>The sum of the products of corresponding entries.</summary>
    [MethodImpl(Inline)]
    public static double Dot(in Matrix4 a, in Matrix4 b) =>
        Vector256.Sum(Fma.MultiplyAdd(a.Row0, b.Row0, a.Row1 * b.Row1) + Fma.MultiplyAdd(a.Row2, b.Row2, a.Row3 * b.Row3));

    /// <summary>One entry in all four lanes.</summary>
    [MethodImpl(Inline)]
    public static Row Spread(Row row, [ConstantExpected] byte lane) => Avx2.Permute4x64(row, lane);

    /// <summary>The identity of the given size, and <paramref name="padding"/> on the rest of the diagonal.</summary>
    [MethodImpl(Inline)]
    public static Matrix4 Identity(int size = Size, double padding = 0)
    {
        Row entries = Avx.BlendVariable(Vector256.Create(padding), Row.One, FirstLanes(size));
        return new(Avx.Blend(default, entries, 1), Avx.Blend(default, entries, 2), Avx.Blend(default, entries, 4), Avx.Blend(default, entries, 8));
    }

    public static unsafe Matrix4 From(FlatMatrix matrix)
    {
        (int rows, int columns, Row lanes) = (matrix.Rows, matrix.Columns, FirstLanes(matrix.Columns));
        fixed (double* entries = matrix.Data.AsSpan(0, rows * columns))
        {
            return columns == 0 ? default : new(
                rows > 0 ? Avx.MaskLoad(entries, lanes) : default,
                rows > 1 ? Avx.MaskLoad(entries + columns, lanes) : default,
                rows > 2 ? Avx.MaskLoad(entries + 2 * columns, lanes) : default,
                rows > 3 ? Avx.MaskLoad(entries + 3 * columns, lanes) : default);
        }
    }

    public FlatMatrix ToFlatMatrix(int rows, int columns)
    {
        var matrix = new FlatMatrix(rows, columns);
        ReadOnlySpan<double> entries = System.Runtime.InteropServices.MemoryMarshal.Cast<Matrix4, double>(new ReadOnlySpan<Matrix4>(in this));
        for (int i = 0; i < rows; i++)
        {
            for (int j = 0; j < columns; j++)
            {
                matrix[i, j] = entries[i * Size + j];
            }
        }

        return matrix;
    }

    public Matrix4 Transpose()
    {
        Row even = Avx.UnpackLow(Row0, Row1), odd = Avx.UnpackHigh(Row0, Row1);
        Row lowerEven = Avx.UnpackLow(Row2, Row3), lowerOdd = Avx.UnpackHigh(Row2, Row3);
        return new(
            Avx.Permute2x128(even, lowerEven, 0x20),
            Avx.Permute2x128(odd, lowerOdd, 0x20),
            Avx.Permute2x128(even, lowerEven, 0x31),
            Avx.Permute2x128(odd, lowerOdd, 0x31));
    }

    public Matrix4 Symmetrized() => 0.5 * (this + Transpose());

    [MethodImpl(Inline)]
    public Matrix4 Abs() => new(Vector256.Abs(Row0), Vector256.Abs(Row1), Vector256.Abs(Row2), Vector256.Abs(Row3));

    /// <summary>Each row and each column multiplied by its factor.</summary>
    public Matrix4 Scaled(Row rows, Row columns) => new(
        Row0 * Spread(rows, Lanes.First) * columns,
        Row1 * Spread(rows, Lanes.Second) * columns,
        Row2 * Spread(rows, Lanes.Third) * columns,
        Row3 * Spread(rows, Lanes.Fourth) * columns);

    /// <summary>Gauss-Jordan elimination without pivoting, so the caller must check what follows from it.</summary>
    public Matrix4 UncheckedInverse()
    {
        (Row a, Row b, Row c, Row d) = (Row0, Row1, Row2, Row3);
        Eliminate(ref a, ref b, ref c, ref d, Lanes.First, 0b0001);
        Eliminate(ref b, ref c, ref d, ref a, Lanes.Second, 0b0010);
        Eliminate(ref c, ref d, ref a, ref b, Lanes.Third, 0b0100);
        Eliminate(ref d, ref a, ref b, ref c, Lanes.Fourth, 0b1000);
        return new(a, b, c, d);
    }

    [MethodImpl(Inline)]
    private static Row FirstLanes(int count) => Vector256.LessThan(Vector256.Create(0.0, 1, 2, 3), Vector256.Create((double)count));

    [MethodImpl(Inline)]
    private static Row Times(Row row, in Matrix4 b) =>
        Fma.MultiplyAdd(Spread(row, Lanes.First), b.Row0, Spread(row, Lanes.Second) * b.Row1)
        + Fma.MultiplyAdd(Spread(row, Lanes.Third), b.Row2, Spread(row, Lanes.Fourth) * b.Row3);

    // A column of the identity takes the place of the column that this step clears.
    [MethodImpl(Inline)]
    private static void Eliminate(ref Row pivot, ref Row a, ref Row b, ref Row c, [ConstantExpected] byte lane, [ConstantExpected] byte column)
    {
        pivot = Avx.Blend(pivot, Row.One, column) / Spread(pivot, lane);
        a = Fma.MultiplyAddNegated(Spread(a, lane), pivot, Avx.Blend(a, default, column));
        b = Fma.MultiplyAddNegated(Spread(b, lane), pivot, Avx.Blend(b, default, column));
        c = Fma.MultiplyAddNegated(Spread(c, lane), pivot, Avx.Blend(c, default, column));
    }

    /// <summary>The arguments of <see cref="Spread"/>.</summary>
    public static class Lanes
    {
        public const byte First = 0x00;
        public const byte Second = 0x55;
        public const byte Third = 0xAA;
        public const byte Fourth = 0xFF;
    }
}
#endif
