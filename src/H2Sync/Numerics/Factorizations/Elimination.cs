using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;

#endif
namespace H2Sync.Numerics;

/// <summary>Gauss-Jordan elimination with row pivoting. Its results are starting points that a later step refines or checks.</summary>
internal static class Elimination
{
    private const int PanelWidth = 8;

#if NET
    private static ReadOnlySpan<double> KeptColumns => [1, 1, 1, 1, 1, 1, 1, 0, 1, 1, 1, 1, 1, 1, 1];

#endif
    /// <summary>The inverse, or null for a matrix that is singular or not finite.</summary>
    public static FlatMatrix? Inverse(FlatMatrix matrix)
    {
        FlatMatrix inverse = matrix.Copy();
        return TryInvert(inverse) && inverse.IsFinite ? inverse : null;
    }

    /// <summary>Overwrites a matrix with its inverse.</summary>
    /// <remarks>
    /// A few columns are eliminated by themselves, and one product then does the same to all the others.
    /// </remarks>
    [MethodImpl(Compile.Kernel)]
    public static bool TryInvert(FlatMatrix matrix)
    {
        int n = matrix.Rows;
        int[] pivotRows = new int[n];
        var panel = new FlatMatrix(n, PanelWidth);
        FlatMatrix pivots = n > PanelWidth ? new FlatMatrix(PanelWidth, n) : default;
        for (int first = 0; first < n; first += PanelWidth)
        {
            int width = Math.Min(PanelWidth, n - first);
            CopyColumns(matrix, first, width < PanelWidth ? panel.Clear() : panel, 0, width);
            for (int k = first; k < first + width; k++)
            {
                pivotRows[k] = k + PivotRow(panel.Data.AsSpan(k * PanelWidth + k - first), PanelWidth);
                if (pivotRows[k] != k)
                {
                    Vectors.Swap(panel.Row(k), panel.Row(pivotRows[k]));
                    Vectors.Swap(matrix.Row(k), matrix.Row(pivotRows[k]));
                }

                if (!TryClear(panel, k, k - first))
                {
                    return false;
                }
            }

            if (n > PanelWidth)
            {
                Span<double> rows = matrix.Data.AsSpan(first * n, width * n);
                rows.CopyTo(width < PanelWidth ? pivots.Clear().Data : pivots.Data);
                rows.Clear();
                matrix.AddProduct(1, panel, pivots);
            }

            CopyColumns(panel, 0, matrix, first, width);
        }

        SwapColumnsBack(matrix.Data, pivotRows);
        return true;
    }

    /// <summary>The row with the largest entry of a column, from the diagonal down.</summary>
    public static int PivotRow(ReadOnlySpan<double> data, int width, int column) =>
        column + PivotRow(data[(column * width + column)..], width);

    // Among the entries that lie a stride apart, the position of the largest.
    private static int PivotRow(ReadOnlySpan<double> data, int stride)
    {
        int best = 0;
        double largest = 0;
        for (int i = 0, slot = 0; (uint)slot < (uint)data.Length; i++, slot += stride)
        {
            double size = Math.Abs(data[slot]);
            if (size > largest)
            {
                best = i;
                largest = size;
            }
        }

        return best;
    }

    // A column of the identity takes the place of the column that this step clears.
    private static bool TryClear(FlatMatrix panel, int row, int column)
    {
        Span<double> pivotRow = panel.Row(row);
        double pivot = pivotRow[column];
        if (!(Math.Abs(pivot) > 0))
        {
            return false;
        }

        pivotRow[column] = 1;
        Vectors.Scale(1 / pivot, pivotRow);
#if NET
        if (Vector512.IsHardwareAccelerated)
        {
            Clear<Lanes8>(panel, row, column);
            return true;
        }

        if (Vector256.IsHardwareAccelerated)
        {
            Clear<Lanes4>(panel, row, column);
            return true;
        }

        if (Vector128.IsHardwareAccelerated)
        {
            Clear<Lanes2>(panel, row, column);
            return true;
        }
#endif
        Span<double> entries = panel.Data;
        for (int start = 0; start < entries.Length; start += PanelWidth)
        {
            double factor = -entries[start + column];
            if (start != row * PanelWidth && factor != 0)
            {
                entries[start + column] = 0;
                Vectors.AddScaled(factor, pivotRow, entries[start..]);
            }
        }

        return true;
    }

#if NET
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static unsafe void Clear<T>(FlatMatrix panel, int row, int column)
        where T : struct, ILanes<T>
    {
        fixed (double* entries = panel.Data, keptColumns = &KeptColumns[PanelWidth - 1 - column])
        {
            // Each row becomes row - factor * pivot row, with 0 for its own entry in the column. The lanes that hold
            // the factors come last.
            double* end = entries + panel.Data.Length;
            for (int lanes = PanelWidth - T.Count; lanes >= 0; lanes -= T.Count)
            {
                int first = (lanes + column / T.Count * T.Count) % PanelWidth;
                double* pivotRow = entries + row * PanelWidth + first;
                T pivots = T.Load(pivotRow);
                T negated = T.MultiplyAdd(pivots, T.Spread(-1), default);
                T kept = T.Load(keptColumns + first);
                for (double* other = entries; other < end; other += PanelWidth)
                {
                    T others = T.MultiplyAdd(T.Load(other + first), kept, default);
                    T.MultiplyAdd(T.Spread(other[column]), negated, others).Store(other + first);
                }

                pivots.Store(pivotRow);
            }
        }
    }
#endif

    private static void CopyColumns(FlatMatrix source, int from, FlatMatrix target, int to, int count)
    {
        for (int row = 0; row < source.Rows; row++)
        {
            // A constant length makes the copy a few moves.
            if (count == PanelWidth)
            {
                source.Row(row, from)[..PanelWidth].CopyTo(target.Row(row, to));
                continue;
            }

            for (int column = 0; column < count; column++)
            {
                target[row, to + column] = source[row, from + column];
            }
        }
    }

    private static void SwapColumnsBack(double[] data, int[] pivotRows)
    {
        int n = pivotRows.Length;
        for (int k = n - 1; k >= 0; k--)
        {
            for (int row = 0; pivotRows[k] != k && row < data.Length; row += n)
            {
                (data[row + k], data[row + pivotRows[k]]) = (data[row + pivotRows[k]], data[row + k]);
            }
        }
    }
}
