#if NET
using System.Runtime.CompilerServices;

namespace H2Sync.Numerics;

/// <summary>Four rows and columns, each row in vector registers.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Matrix4<T>(T first, T second, T third, T fourth) : ISmallMatrix<Matrix4<T>>
    where T : struct, IRow<T>
{
    public readonly T Row0 = first;
    public readonly T Row1 = second;
    public readonly T Row2 = third;
    public readonly T Row3 = fourth;

    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    // Unoptimized, each operation on a row would be a call, so these few are compiled in full at once.
    private const MethodImplOptions Apart = MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization;

    public static int Size => 4;

    public static Matrix4<T> Ones => new(T.All(1), T.All(1), T.All(1), T.All(1));

    public double Squares => Dot(this, this);

    private T ColumnSums => Row0 + Row1 + (Row2 + Row3);

    private T DiagonalEntries => Row0.With(1, Row1).With(2, Row2).With(3, Row3);

    [MethodImpl(Inline)]
    public static Matrix4<T> operator +(in Matrix4<T> a, in Matrix4<T> b) =>
        new(a.Row0 + b.Row0, a.Row1 + b.Row1, a.Row2 + b.Row2, a.Row3 + b.Row3);

    [MethodImpl(Inline)]
    public static Matrix4<T> operator -(in Matrix4<T> a, in Matrix4<T> b) =>
        new(a.Row0 - b.Row0, a.Row1 - b.Row1, a.Row2 - b.Row2, a.Row3 - b.Row3);

    [MethodImpl(Inline)]
    public static Matrix4<T> operator *(double factor, in Matrix4<T> a)
    {
        T all = T.All(factor);
        return new(a.Row0 * all, a.Row1 * all, a.Row2 * all, a.Row3 * all);
    }

    [MethodImpl(Apart)]
    public static Matrix4<T> operator *(in Matrix4<T> a, in Matrix4<T> b) =>
        new(Times(in a.Row0, b), Times(in a.Row1, b), Times(in a.Row2, b), Times(in a.Row3, b));

    [MethodImpl(Inline)]
    public static double Dot(in Matrix4<T> a, in Matrix4<T> b) =>
        (T.MultiplyAdd(a.Row0, b.Row0, a.Row1 * b.Row1) + T.MultiplyAdd(a.Row2, b.Row2, a.Row3 * b.Row3)).Sum;

    [MethodImpl(Inline)]
    public static Matrix4<T> Identity(int size = 4, double padding = 0) => new(
        T.Of(1, 0, 0, 0),
        T.Of(0, size > 1 ? 1 : padding, 0, 0),
        T.Of(0, 0, size > 2 ? 1 : padding, 0),
        T.Of(0, 0, 0, size > 3 ? 1 : padding));

    [MethodImpl(Apart)]
    public static Matrix4<T> From(FlatMatrix matrix)
    {
        double[] x = matrix.Data;
        int width = matrix.Columns;
        return new(RowOf(x, 0, width), RowOf(x, width, width), RowOf(x, 2 * width, width), RowOf(x, 3 * width, width));
    }

    [MethodImpl(Inline)]
    public static Matrix4<T> BalancingFactors(in Matrix4<T> above, in Matrix4<T> below) =>
        Diagonal((above.ColumnSums / below.ColumnSums).Sqrt().Sqrt().PowersOfTwoNear(1e-6, 1e6));

    [MethodImpl(Apart)]
    public static SmallExtended<Matrix4<T>> PlusProduct(
        in SmallExtended<Matrix4<T>> sum, in Matrix4<T> left, in Matrix4<T> right, int rows, int depth)
    {
        // Row by row, as a copy of the whole sum would be a call.
        (T a, T lowA) = PlusRow(sum.High.Row0, sum.Low.Row0, in left.Row0, right, depth);
        (T b, T lowB) = PlusRow(sum.High.Row1, sum.Low.Row1, in left.Row1, right, rows > 1 ? depth : 0);
        (T c, T lowC) = PlusRow(sum.High.Row2, sum.Low.Row2, in left.Row2, right, rows > 2 ? depth : 0);
        (T d, T lowD) = PlusRow(sum.High.Row3, sum.Low.Row3, in left.Row3, right, rows > 3 ? depth : 0);
        return new(new(a, b, c, d), new(lowA, lowB, lowC, lowD));
    }

    [MethodImpl(Inline)]
    public Matrix4<T> Transpose() => T.Transpose(this);

    public Matrix4<T> Symmetrized() => 0.5 * (this + Transpose());

    [MethodImpl(Inline)]
    public Matrix4<T> Abs() => new(Row0.Abs(), Row1.Abs(), Row2.Abs(), Row3.Abs());

    [MethodImpl(Inline)]
    public Matrix4<T> TimesEach(in Matrix4<T> other) =>
        new(Row0 * other.Row0, Row1 * other.Row1, Row2 * other.Row2, Row3 * other.Row3);

    [MethodImpl(Apart)]
    public Matrix4<T> Scaled(in Matrix4<T> rows, in Matrix4<T> columns)
    {
        T factors = columns.DiagonalEntries;
        return new(
            Row0 * rows.Row0.Spread(0) * factors,
            Row1 * rows.Row1.Spread(1) * factors,
            Row2 * rows.Row2.Spread(2) * factors,
            Row3 * rows.Row3.Spread(3) * factors);
    }

    [MethodImpl(Inline)]
    public Matrix4<T> InverseDiagonal() => Diagonal(T.All(1) / DiagonalEntries);

    [MethodImpl(Inline)]
    public Matrix4<T> RootOfDiagonal() => Diagonal(DiagonalEntries.Sqrt());

    public bool IsPositiveDefinite()
    {
        T b = Row1 - Row0 * T.All(Row1[0] / Row0[0]);
        T c = Row2 - Row0 * T.All(Row2[0] / Row0[0]);
        T d = Row3 - Row0 * T.All(Row3[0] / Row0[0]);
        c -= b * T.All(c[1] / b[1]);
        d -= b * T.All(d[1] / b[1]);
        return Row0[0] > 0 && b[1] > 0 && c[2] > 0 && d[3] - c[3] * (d[2] / c[2]) > 0;
    }

    [MethodImpl(Apart)]
    public Matrix4<T> UncheckedInverse(int size = 4)
    {
        (T a, T b, T c, T d) = (Row0, Row1, Row2, Row3);
        Eliminate(ref a, ref b, ref c, ref d, 0);
        Eliminate(ref b, ref c, ref d, ref a, 1);
        if (size > 2)
        {
            Eliminate(ref c, ref d, ref a, ref b, 2);
        }

        if (size > 3)
        {
            Eliminate(ref d, ref a, ref b, ref c, 3);
        }

        return new(a, b, c, d);
    }

    [MethodImpl(Inline)]
    private static Matrix4<T> Diagonal(T entries) => new(
        default(T).With(0, entries),
        default(T).With(1, entries),
        default(T).With(2, entries),
        default(T).With(3, entries));

    [MethodImpl(Inline)]
    private static (T High, T Low) PlusRow(T high, T low, ref readonly T row, in Matrix4<T> right, int depth)
    {
        ref double factors = ref Unsafe.As<T, double>(ref Unsafe.AsRef(in row));
        ref T rows = ref Unsafe.AsRef(in right.Row0);
        for (int k = 0; k < depth; k++)
        {
            low += ExactArithmetic.AddProductExactly(
                ref high, T.All(Unsafe.Add(ref factors, k)), Unsafe.Add(ref rows, k));
        }

        return (high, low);
    }

    [MethodImpl(Inline)]
    private static T RowOf(double[] x, int start, int width) => start >= x.Length ? default : width switch
    {
        1 => T.Of(x[start], 0, 0, 0),
        2 => T.Of(x[start], x[start + 1], 0, 0),
        _ => T.Of(x[start], x[start + 1], x[start + 2], width > 3 ? x[start + 3] : 0),
    };

    // The row is in memory, where a load spreads an entry in less time than a shuffle does.
    [MethodImpl(Inline)]
    private static T Times(ref readonly T row, in Matrix4<T> b)
    {
        ref double first = ref Unsafe.As<T, double>(ref Unsafe.AsRef(in row));
        return T.MultiplyAdd(T.All(first), b.Row0, T.All(Unsafe.Add(ref first, 1)) * b.Row1)
            + T.MultiplyAdd(T.All(Unsafe.Add(ref first, 2)), b.Row2, T.All(Unsafe.Add(ref first, 3)) * b.Row3);
    }

    // A column of the identity takes the place of the column that this step clears.
    [MethodImpl(Inline)]
    private static void Eliminate(ref T pivot, ref T a, ref T b, ref T c, int lane)
    {
        pivot = pivot.With(lane, T.All(1)) / pivot.Spread(lane);
        a = T.MultiplyAdd(-a.Spread(lane), pivot, a.With(lane, default));
        b = T.MultiplyAdd(-b.Spread(lane), pivot, b.With(lane, default));
        c = T.MultiplyAdd(-c.Spread(lane), pivot, c.With(lane, default));
    }
}
#endif
