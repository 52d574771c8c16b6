using System.Runtime.CompilerServices;
#if NET
using System.Numerics;
using static H2Sync.Numerics.Simd;
#endif

namespace H2Sync.Numerics;

/// <summary>
/// Loops over vectors: several entries at a time where the processor allows, and the rest one by one.
/// </summary>
internal static class Vectors
{
    /// <summary>y += factor * x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(double factor, ReadOnlySpan<double> x, Span<double> y)
    {
        y = y[..x.Length];
        int i = 0;
#if NET
        if (Simd.IsSupported)
        {
            var factors = new Vector<double>(factor);
            for (; i <= x.Length - Width; i += Width)
            {
                Store(MultiplyAdd(factors, Load(x, i), Load(y, i)), y, i);
            }
        }
#endif
        for (; i < x.Length; i++)
        {
            y[i] += factor * x[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scale(double factor, Span<double> x)
    {
        int i = 0;
#if NET
        for (; Simd.IsSupported && i <= x.Length - Width; i += Width)
        {
            Store(Load(x, i) * factor, x, i);
        }
#endif
        for (; i < x.Length; i++)
        {
            x[i] *= factor;
        }
    }

    /// <summary>Multiplies each entry by its own factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ScaleEach(ReadOnlySpan<double> factors, Span<double> x)
    {
        factors = factors[..x.Length];
        int i = 0;
#if NET
        for (; Simd.IsSupported && i <= x.Length - Width; i += Width)
        {
            Store(Load(x, i) * Load(factors, i), x, i);
        }
#endif
        for (; i < x.Length; i++)
        {
            x[i] *= factors[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        y = y[..x.Length];
        double sum = 0;
        int i = 0;
#if NET
        if (Simd.IsSupported && x.Length >= 2 * Width)
        {
            // Two sums, so that each addition need not wait for the one before.
            Vector<double> even = default, odd = default;
            for (; i <= x.Length - 2 * Width; i += 2 * Width)
            {
                even = MultiplyAdd(Load(x, i), Load(y, i), even);
                odd = MultiplyAdd(Load(x, i + Width), Load(y, i + Width), odd);
            }

            sum = Vector.Sum(even + odd);
        }
#endif
        for (; i < x.Length; i++)
        {
            sum += x[i] * y[i];
        }

        return sum;
    }

    /// <summary>The Euclidean norm, also where the squares would overflow or vanish.</summary>
    [MethodImpl(Compile.Kernel)]
    public static double Norm(ReadOnlySpan<double> x)
    {
        double squares = Dot(x, x);
        if (squares is (> 1e-280 and < 1e280) or double.NaN)
        {
            return Math.Sqrt(squares);
        }

        double largest = Largest(x);
        squares = 0;
        foreach (double value in x)
        {
            squares += value == 0 ? 0 : value / largest * (value / largest);
        }

        return largest * Math.Sqrt(squares);
    }

    /// <summary>The largest magnitude. NaN is passed over.</summary>
    public static double Largest(ReadOnlySpan<double> x)
    {
        double largest = 0;
#if NET
        if (Simd.IsSupported && x.Length >= 4 * Width)
        {
            Vector<double> leaders = default;
            for (; x.Length >= Width; x = x[Width..])
            {
                var sizes = Vector.Abs(Load(x, 0));
                leaders = Vector.ConditionalSelect(Vector.GreaterThan(sizes, leaders), sizes, leaders);
            }

            for (int lane = 0; lane < Width; lane++)
            {
                largest = Math.Max(largest, leaders[lane]);
            }
        }
#endif
        foreach (double value in x)
        {
            if (Math.Abs(value) > largest)
            {
                largest = Math.Abs(value);
            }
        }

        return largest;
    }

    public static double[] Ones(int size)
    {
        double[] ones = new double[size];
        for (int i = 0; i < ones.Length; i++)
        {
            ones[i] = 1;
        }

        return ones;
    }

    public static double[] Reciprocals(double[] x)
    {
        double[] reciprocals = new double[x.Length];
        for (int i = 0; i < x.Length; i++)
        {
            reciprocals[i] = 1 / x[i];
        }

        return reciprocals;
    }

    public static void Swap(Span<double> x, Span<double> y)
    {
        y = y[..x.Length];
        int i = 0;
#if NET
        for (; Simd.IsSupported && i <= x.Length - Width; i += Width)
        {
            Vector<double> kept = Load(x, i);
            Store(Load(y, i), x, i);
            Store(kept, y, i);
        }
#endif
        for (; i < x.Length; i++)
        {
            (x[i], y[i]) = (y[i], x[i]);
        }
    }
}
