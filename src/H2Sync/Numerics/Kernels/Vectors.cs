using System.Runtime.CompilerServices;
#if NET
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif

namespace H2Sync.Numerics;

/// <summary>Loops over vectors: four entries at a time where the processor allows, and the rest one by one.</summary>
internal static class Vectors
{
    /// <summary>y += factor * x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(double factor, ReadOnlySpan<double> x, Span<double> y)
    {
        y = y[..x.Length];
        int i = 0;
#if NET
        if (Fma.IsSupported)
        {
            var factors = Vector256.Create(factor);
            for (; i <= x.Length - 4; i += 4)
            {
                Store(Fma.MultiplyAdd(factors, Load(x, i), Load(y, i)), y, i);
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
        for (; Fma.IsSupported && i <= x.Length - 4; i += 4)
        {
            Store(Load(x, i) * factor, x, i);
        }
#endif
        for (; i < x.Length; i++)
        {
            x[i] *= factor;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        y = y[..x.Length];
        double sum = 0;
        int i = 0;
#if NET
        if (Fma.IsSupported && x.Length >= 8)
        {
            // Two sums, so that each addition need not wait for the one before.
            Vector256<double> even = default, odd = default;
            for (; i <= x.Length - 8; i += 8)
            {
                even = Fma.MultiplyAdd(Load(x, i), Load(y, i), even);
                odd = Fma.MultiplyAdd(Load(x, i + 4), Load(y, i + 4), odd);
            }

            sum = Vector256.Sum(even + odd);
        }
#endif
        for (; i < x.Length; i++)
        {
            sum += x[i] * y[i];
        }

        return sum;
    }

    /// <summary>The Euclidean norm, also where the squares would overflow or vanish.</summary>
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
        for (; Fma.IsSupported && i <= x.Length - 4; i += 4)
        {
            Vector256<double> kept = Load(x, i);
            Store(Load(y, i), x, i);
            Store(kept, y, i);
        }
#endif
        for (; i < x.Length; i++)
        {
            (x[i], y[i]) = (y[i], x[i]);
        }
    }

#if NET
    /// <summary>Four entries from an index on. The caller has checked that they exist.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Load(ReadOnlySpan<double> x, int index) => Vector256.LoadUnsafe(ref MemoryMarshal.GetReference(x), (uint)index);

    /// <summary>Writes four entries from an index on. The caller has checked that they exist.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector256<double> value, Span<double> x, int index) => value.StoreUnsafe(ref MemoryMarshal.GetReference(x), (uint)index);
#endif
}
