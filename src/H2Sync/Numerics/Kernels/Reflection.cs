using System.Runtime.CompilerServices;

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
}
