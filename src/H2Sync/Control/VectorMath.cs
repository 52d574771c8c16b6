using H2Sync.Numerics;

namespace H2Sync.Control;

/// <summary>The little arithmetic that a controller's step needs, without allocation.</summary>
internal static class VectorMath
{
    /// <summary>sum += factor * matrix * vector.</summary>
    public static void AddProduct(Span<double> sum, FlatMatrix matrix, ReadOnlySpan<double> vector, double factor = 1)
    {
        for (int row = 0; row < matrix.Rows; row++)
        {
            double product = 0;
            for (int column = 0; column < matrix.Columns; column++)
            {
                product += matrix[row, column] * vector[column];
            }

            sum[row] += factor * product;
        }
    }

    /// <summary>vector += increment * vector, that many times.</summary>
    public static void Advance(Span<double> vector, FlatMatrix increment, long times = 1)
    {
        Span<double> before = stackalloc double[vector.Length];
        for (long time = 0; time < times; time++)
        {
            vector.CopyTo(before);
            AddProduct(vector, increment, before);
        }
    }

    /// <summary>Judges the sum, as generated code does, so that entries on the brink of overflow count as infinite.</summary>
    public static bool IsFinite(ReadOnlySpan<double> vector)
    {
        double sum = 0;
        foreach (double entry in vector)
        {
            sum += entry;
        }

        return !double.IsNaN(sum) && !double.IsInfinity(sum);
    }
}
