namespace H2Sync.Numerics;

/// <summary>Gauss-Jordan elimination with row pivoting. Its results are starting points that a later step refines or checks.</summary>
internal static class Elimination
{
    /// <summary>The inverse, or null for a matrix that is singular or not finite.</summary>
    public static FlatMatrix? Inverse(FlatMatrix matrix)
    {
        FlatMatrix inverse = matrix.Copy();
        return TryInvert(inverse) && inverse.IsFinite ? inverse : null;
    }

    /// <summary>Overwrites a matrix with its inverse.</summary>
    public static bool TryInvert(FlatMatrix matrix)
    {
        int n = matrix.Rows;
        double[] data = matrix.Data;
        Span<int> pivotRows = n <= 16 ? stackalloc int[16] : new int[n];
        for (int k = 0; k < n; k++)
        {
            int best = pivotRows[k] = PivotRow(data, n, k);
            double pivot = data[best * n + k];
            if (!(Math.Abs(pivot) > 0))
            {
                return false;
            }

            Span<double> pivotRow = matrix.Row(k);
            if (best != k)
            {
                Vectors.Swap(pivotRow, matrix.Row(best));
            }

            // Column k of the identity takes the place of the column that this step clears.
            pivotRow[k] = 1;
            Vectors.Scale(1 / pivot, pivotRow);
            double reciprocal = pivotRow[k];
            for (int i = 0; i < n; i++)
            {
                double factor = -data[i * n + k];
                if (i != k && factor != 0)
                {
                    Vectors.AddScaled(factor, pivotRow, matrix.Row(i));
                    data[i * n + k] = factor * reciprocal;
                }
            }
        }

        for (int k = n - 1; k >= 0; k--)
        {
            for (int row = 0; pivotRows[k] != k && row < data.Length; row += n)
            {
                (data[row + k], data[row + pivotRows[k]]) = (data[row + pivotRows[k]], data[row + k]);
            }
        }

        return true;
    }

    /// <summary>The row with the largest entry of a column, from the diagonal down.</summary>
    public static int PivotRow(ReadOnlySpan<double> data, int width, int column)
    {
        int best = column;
        double largest = 0;
        for (int i = column, slot = column * width + column; slot < data.Length; i++, slot += width)
        {
            double size = Math.Abs(data[slot]);
            if (size > largest)
            {
                (best, largest) = (i, size);
            }
        }

        return best;
    }
}
