using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif

namespace H2Sync.Numerics;

/// <summary>Householder reflections I - tau v v'.</summary>
internal static class Reflection
{
    /// <summary>Overwrites x with the v of the reflection that turns x into (image, 0, ..., 0), and returns tau: 0 if x is there already.</summary>
    public static double Make(Span<double> x, out double image)
    {
        double first = image = x[0];
        x[0] = 1;
        if (Vectors.Largest(x[1..]) < 1e-300)
        {
            return 0;
        }

        x[0] = first;
        image = first > 0 ? -Vectors.Norm(x) : Vectors.Norm(x);
        Vectors.Scale(1 / (first - image), x);
        x[0] = 1;
        return (image - first) / image;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Apply(double tau, ReadOnlySpan<double> v, Span<double> x)
    {
        double along = tau * Vectors.Dot(v, x);
        if (along != 0)
        {
            Vectors.AddScaled(-along, v, x);
        }
    }

    /// <summary>Reflects the end of each row, as a vector of its own, from <paramref name="firstRow"/> down.</summary>
    public static void ApplyToEachRow(double tau, ReadOnlySpan<double> v, FlatMatrix matrix, int firstRow)
    {
        int row = firstRow, start = matrix.Columns - v.Length;
#if NET
        for (; Fma.IsSupported && row <= matrix.Rows - 4; row += 4)
        {
            ApplyToFourRows(tau, v, matrix.Data.AsSpan(row * matrix.Columns + start, 3 * matrix.Columns + v.Length), matrix.Columns);
        }
#endif
        for (; row < matrix.Rows; row++)
        {
            Apply(tau, v, matrix.Row(row, start));
        }
    }

    /// <summary>Reflects the rows that start at <paramref name="firstRow"/>, from a column on.</summary>
    public static void ApplyToRows(double tau, ReadOnlySpan<double> v, FlatMatrix matrix, int firstRow, int firstColumn, Span<double> work)
    {
        work = work[..(matrix.Columns - firstColumn)];
        work.Clear();
        for (int i = 0; i < v.Length; i++)
        {
            Vectors.AddScaled(v[i], matrix.Row(firstRow + i, firstColumn), work);
        }

        for (int i = 0; i < v.Length; i++)
        {
            Vectors.AddScaled(-tau * v[i], work, matrix.Row(firstRow + i, firstColumn));
        }
    }

#if NET
    // Four rows share each load of v, and their sums do not wait for each other.
    private static unsafe void ApplyToFourRows(double tau, ReadOnlySpan<double> vector, Span<double> rows, int stride)
    {
        Vector256<double> along;
        fixed (double* v = vector, a = rows)
        {
            double* b = a + stride, c = b + stride, d = c + stride;
            Vector256<double> sumA = default, sumB = default, sumC = default, sumD = default;
            nint i = 0;
            for (; i <= vector.Length - 4; i += 4)
            {
                Vector256<double> entries = Avx.LoadVector256(v + i);
                sumA = Fma.MultiplyAdd(entries, Avx.LoadVector256(a + i), sumA);
                sumB = Fma.MultiplyAdd(entries, Avx.LoadVector256(b + i), sumB);
                sumC = Fma.MultiplyAdd(entries, Avx.LoadVector256(c + i), sumC);
                sumD = Fma.MultiplyAdd(entries, Avx.LoadVector256(d + i), sumD);
            }

            Vector256<double> upper = Avx.HorizontalAdd(sumA, sumB), lower = Avx.HorizontalAdd(sumC, sumD);
            along = Avx.Permute2x128(upper, lower, 0x20) + Avx.Permute2x128(upper, lower, 0x31);
            for (; i < vector.Length; i++)
            {
                along += v[i] * Vector256.Create(a[i], b[i], c[i], d[i]);
            }
        }

        for (int row = 0; row < 4; row++)
        {
            if (along[row] != 0)
            {
                Vectors.AddScaled(-tau * along[row], vector, rows[(row * stride)..]);
            }
        }
    }
#endif
}
