#if NET
using System.Runtime.CompilerServices;
using static H2Sync.Numerics.ExactArithmetic;

namespace H2Sync.Numerics;

/// <summary>
/// The matrix [a b; c d]. Many agents are this small, and plain numbers serve them as well as vectors would.
/// </summary>
internal readonly struct Matrix2(double a, double b, double c, double d) : ISmallMatrix<Matrix2>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly double a = a;
    private readonly double b = b;
    private readonly double c = c;
    private readonly double d = d;

    public static int Size => 2;

    public static Matrix2 Ones => new(1, 1, 1, 1);

    public double Squares => Dot(this, this);

    public double Trace => a + d;

    public double Determinant => a * d - b * c;

    /// <summary>The inverse times the determinant.</summary>
    public Matrix2 Adjugate => new(d, -b, -c, a);

    [MethodImpl(Inline)]
    public static Matrix2 operator +(in Matrix2 x, in Matrix2 y) => new(x.a + y.a, x.b + y.b, x.c + y.c, x.d + y.d);

    [MethodImpl(Inline)]
    public static Matrix2 operator -(in Matrix2 x, in Matrix2 y) => new(x.a - y.a, x.b - y.b, x.c - y.c, x.d - y.d);

    [MethodImpl(Inline)]
    public static Matrix2 operator *(double factor, in Matrix2 x) =>
        new(factor * x.a, factor * x.b, factor * x.c, factor * x.d);

    [MethodImpl(Inline)]
    public static Matrix2 operator *(in Matrix2 x, in Matrix2 y) =>
        new(x.a * y.a + x.b * y.c, x.a * y.b + x.b * y.d, x.c * y.a + x.d * y.c, x.c * y.b + x.d * y.d);

    [MethodImpl(Inline)]
    public static double Dot(in Matrix2 x, in Matrix2 y) => x.a * y.a + x.b * y.b + (x.c * y.c + x.d * y.d);

    [MethodImpl(Inline)]
    public static Matrix2 Identity(int size = 4, double padding = 0) => new(1, 0, 0, size > 1 ? 1 : padding);

    [MethodImpl(Inline)]
    public static Matrix2 From(FlatMatrix matrix)
    {
        double[] x = matrix.Data;
        return x.Length switch
        {
            4 => new(x[0], x[1], x[2], x[3]),
            2 => matrix.Rows == 1 ? new(x[0], x[1], 0, 0) : new(x[0], 0, x[1], 0),
            1 => new(x[0], 0, 0, 0),
            _ => default,
        };
    }

    [MethodImpl(Inline)]
    public static Matrix2 BalancingFactors(in Matrix2 above, in Matrix2 below) => new(
        BalancingFactor((above.a + above.c) / (below.a + below.c)),
        0,
        0,
        BalancingFactor((above.b + above.d) / (below.b + below.d)));

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static SmallExtended<Matrix2> PlusProduct(
        in SmallExtended<Matrix2> sum, in Matrix2 left, in Matrix2 right, int rows, int depth)
    {
        (double a, double lowA) = PlusProducts(sum.High.a, sum.Low.a, left.a, right.a, left.b, right.c);
        (double b, double lowB) = PlusProducts(sum.High.b, sum.Low.b, left.a, right.b, left.b, right.d);
        (double c, double lowC) = PlusProducts(sum.High.c, sum.Low.c, left.c, right.a, left.d, right.c);
        (double d, double lowD) = PlusProducts(sum.High.d, sum.Low.d, left.c, right.b, left.d, right.d);
        return new(new(a, b, c, d), new(lowA, lowB, lowC, lowD));
    }

    [MethodImpl(Inline)]
    public Matrix2 Transpose() => new(a, c, b, d);

    [MethodImpl(Inline)]
    public Matrix2 Symmetrized() => new(a, 0.5 * (b + c), 0.5 * (b + c), d);

    [MethodImpl(Inline)]
    public Matrix2 Abs() => new(Math.Abs(a), Math.Abs(b), Math.Abs(c), Math.Abs(d));

    [MethodImpl(Inline)]
    public Matrix2 TimesEach(in Matrix2 other) => new(a * other.a, b * other.b, c * other.c, d * other.d);

    [MethodImpl(Inline)]
    public Matrix2 Scaled(in Matrix2 rows, in Matrix2 columns) =>
        new(a * rows.a * columns.a, b * rows.a * columns.d, c * rows.d * columns.a, d * rows.d * columns.d);

    [MethodImpl(Inline)]
    public Matrix2 InverseDiagonal() => new(1 / a, 0, 0, 1 / d);

    [MethodImpl(Inline)]
    public Matrix2 RootOfDiagonal() => new(Math.Sqrt(a), 0, 0, Math.Sqrt(d));

    public bool IsPositiveDefinite() => a > 0 && d - b * (c / a) > 0;

    [MethodImpl(Inline)]
    public Matrix2 UncheckedInverse(int size = 4) => 1 / Determinant * Adjugate;

    private static double BalancingFactor(double ratio) =>
        Math.Sqrt(Math.Sqrt(ratio)) is > 1e-6 and < 1e6 and var root ? Rounding.PowerOfTwoNear(root) : 1;

    // high + low + u v + x y.
    [MethodImpl(Inline)]
    private static (double High, double Low) PlusProducts(
        double high, double low, double u, double v, double x, double y)
    {
        double first = u * v;
        double second = x * y;
        low += AddExactly(ref high, first) + ProductError(u, v, first);
        low += AddExactly(ref high, second) + ProductError(x, y, second);
        return (high, low);
    }
}
#endif
