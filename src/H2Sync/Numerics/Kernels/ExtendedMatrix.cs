using System.Runtime.CompilerServices;
#if NET
using System.Numerics;
#endif
using static H2Sync.Numerics.ExactArithmetic;

namespace H2Sync.Numerics;

/// <summary>
/// A sum of products kept as High + Low, as if computed with twice the digits. Residuals need this: their terms cancel, and in
/// plain arithmetic rounding is all that would remain of them.
/// </summary>
internal readonly struct ExtendedMatrix(FlatMatrix high, FlatMatrix low)
{
    /// <summary>Starts the sum from a matrix, which it overwrites.</summary>
    public ExtendedMatrix(FlatMatrix start)
        : this(start, new FlatMatrix(start.Rows, start.Columns))
    {
    }

    /// <summary>Starts the sum from zero.</summary>
    public ExtendedMatrix(int rows, int columns)
        : this(new FlatMatrix(rows, columns))
    {
    }

    public FlatMatrix High { get; } = high;

    public FlatMatrix Low { get; } = low;

    /// <summary>A - I, without rounding.</summary>
    public static ExtendedMatrix MinusIdentity(FlatMatrix a)
    {
        var result = new ExtendedMatrix(a.Copy());
        for (int i = 0; i < a.Rows; i++)
        {
            result.Low[i, i] = AddExactly(ref result.High[i, i], -1);
        }

        return result;
    }

    public FlatMatrix Rounded() => High + Low;

    public ExtendedMatrix Copy() => new(High.Copy(), Low.Copy());

    public ExtendedMatrix Transpose() => new(High.Transpose(), Low.Transpose());

    /// <summary>Adds a matrix, and leaves High as the rounded sum.</summary>
    [MethodImpl(Compile.Kernel)]
    public ExtendedMatrix Add(FlatMatrix term)
    {
        (double[] high, double[] low) = (High.Data, Low.Data);
        for (int i = 0; i < high.Length; i++)
        {
            double errors = low[i] + AddExactly(ref high[i], term.Data[i]);
            low[i] = AddExactly(ref high[i], errors);
        }

        return this;
    }

    /// <summary>Adds factor * left * right, for a factor that is a power of two or its negative. Zeros on the left cost nothing.</summary>
    public ExtendedMatrix AddProduct(double factor, FlatMatrix left, FlatMatrix right) => AddProduct(factor, left.Data, left.Columns, 1, right);

    /// <summary>Likewise, for factors that have twice the digits themselves.</summary>
    public ExtendedMatrix AddProduct(double factor, ExtendedMatrix left, ExtendedMatrix right)
    {
        Low.AddProduct(factor, left.High, right.Low).AddProduct(factor, left.Low, right.Rounded());
        return AddProduct(factor, left.High, right.High);
    }

    /// <summary>Adds factor * left' * right, likewise.</summary>
    public ExtendedMatrix AddTransposeProduct(double factor, FlatMatrix left, FlatMatrix right) =>
        AddProduct(factor, left.Data, 1, left.Columns, right);

    /// <summary>b - A x for vectors b and x, computed with twice the digits and then rounded.</summary>
    public static FlatMatrix Residual(FlatMatrix b, FlatMatrix a, FlatMatrix x)
    {
        var residual = new FlatMatrix(a.Rows, 1);
        for (int row = 0; row < a.Rows; row++)
        {
            residual.Data[row] = -DotPlus(-b.Data[row], a.Row(row), x.Data.AsSpan(0, a.Columns));
        }

        return residual;
    }

    /// <summary>This matrix, its transpose and perhaps a symmetric matrix, added and then rounded.</summary>
    [MethodImpl(Compile.Kernel)]
    public FlatMatrix PlusTranspose(FlatMatrix? symmetric = null)
    {
        var result = new FlatMatrix(High.Rows, High.Rows);
        for (int i = 0; i < result.Rows; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double sum = High[i, j], errors = Low[i, j] + Low[j, i];
                errors += AddExactly(ref sum, High[j, i]);
                errors += AddExactly(ref sum, symmetric?[i, j] ?? 0);
                result[i, j] = result[j, i] = sum + errors;
            }
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddScaled(double factor, ReadOnlySpan<double> x, Span<double> high, Span<double> low)
    {
        int i = 0;
#if NET
        for (; Simd.IsSupported && i <= x.Length - Simd.Width; i += Simd.Width)
        {
            Vector<double> sum = Simd.Load(high, i);
            Vector<double> errors = AddProductExactly(ref sum, new Vector<double>(factor), Simd.Load(x, i));
            Simd.Store(sum, high, i);
            Simd.Store(Simd.Load(low, i) + errors, low, i);
        }
#endif
        for (; i < x.Length; i++)
        {
            double product = factor * x[i];
            low[i] += AddExactly(ref high[i], product) + ProductError(factor, x[i], product);
        }
    }

    private static double DotPlus(double sum, ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double errors = 0;
        int i = 0;
#if NET
        if (Simd.IsSupported && x.Length >= 16)
        {
            Vector<double> highs = default, lows = default;
            for (; i <= x.Length - Simd.Width; i += Simd.Width)
            {
                lows += AddProductExactly(ref highs, Simd.Load(x, i), Simd.Load(y, i));
            }

            for (int lane = 0; lane < Simd.Width; lane++)
            {
                errors += AddExactly(ref sum, highs[lane]) + lows[lane];
            }
        }
#endif
        for (; i < x.Length; i++)
        {
            if (x[i] != 0)
            {
                double product = x[i] * y[i];
                errors += AddExactly(ref sum, product) + ProductError(x[i], y[i], product);
            }
        }

        return sum + errors;
    }

    [MethodImpl(Compile.Kernel)]
    private ExtendedMatrix AddProduct(double factor, double[] left, int rowStep, int depthStep, FlatMatrix right)
    {
        if (right.Columns != High.Columns || left.Length != High.Rows * right.Rows)
        {
            throw new ArgumentException("The shapes of a product do not agree.");
        }

        for (int i = 0; i < High.Rows; i++)
        {
            Span<double> high = High.Row(i), low = Low.Row(i);
            for (int k = 0; k < right.Rows; k++)
            {
                double entry = left[i * rowStep + k * depthStep];
                if (entry != 0)
                {
                    AddScaled(factor * entry, right.Row(k), high, low);
                }
            }
        }

        return this;
    }
}
