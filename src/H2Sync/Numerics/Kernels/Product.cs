using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
#endif

namespace H2Sync.Numerics;

[Flags]
internal enum ProductOptions
{
    None = 0,
    TransposeLeft = 1,

    /// <summary>The entries below the diagonal are not needed, and are left in any state.</summary>
    UpperOnly = 2,

    /// <summary>The product replaces C.</summary>
    Overwrite = 4,
}

/// <summary>The matrix product, where most of the time goes.</summary>
internal static unsafe class Product
{
    /// <summary>C += factor * A * B, or as the options say. C shares no storage with A or B.</summary>
    [MethodImpl(Compile.Kernel)]
    public static void Add(FlatMatrix c, double factor, FlatMatrix a, FlatMatrix b, ProductOptions options)
    {
        bool transposeLeft = (options & ProductOptions.TransposeLeft) != 0;
        (int rows, int depth) = transposeLeft ? (a.Columns, a.Rows) : (a.Rows, a.Columns);
        if (rows != c.Rows || depth != b.Rows || b.Columns != c.Columns)
        {
            ThrowShapesDiffer();
        }

        var layout = new Layout(rows, depth, b.Columns, transposeLeft ? 1 : depth, transposeLeft ? rows : 1, options);
        fixed (double* target = c.Data, left = a.Data, right = b.Data)
        {
#if NET
            if (Vector512.IsHardwareAccelerated && b.Columns > 8)
            {
                AddByTiles<Lanes8>(target, factor, left, right, layout);
                return;
            }

            if (Vector256.IsHardwareAccelerated && b.Columns >= 4)
            {
                AddByTiles<Lanes4>(target, factor, left, right, layout);
                return;
            }

            if (Vector128.IsHardwareAccelerated && b.Columns >= 4)
            {
                AddByTiles<Lanes2>(target, factor, left, right, layout);
                return;
            }
#endif
            if (layout.Overwrites)
            {
                c.Clear();
            }

            AddByRows(target, factor, left, right, layout);
        }
    }

    private static void ThrowShapesDiffer() => throw new ArgumentException("The shapes of a product do not agree.");

    // Three entries of a row at a time share each load from A.
    [MethodImpl(Compile.Kernel)]
    private static void AddByRows(double* c, double factor, double* a, double* b, in Layout layout)
    {
        (nint depth, nint columns, nint step) = (layout.Depth, layout.Columns, layout.DepthStep);
        for (nint i = 0; i < layout.Rows; i++, a += layout.RowStep, c += columns)
        {
            nint j = layout.IsUpperOnly ? i : 0;
            for (; j + 3 <= columns; j += 3)
            {
                double first = 0, second = 0, third = 0;
                double* left = a, right = b + j;
                for (nint k = 0; k < depth; k++, left += step, right += columns)
                {
                    first += *left * right[0];
                    second += *left * right[1];
                    third += *left * right[2];
                }

                c[j] += factor * first;
                c[j + 1] += factor * second;
                c[j + 2] += factor * third;
            }

            for (; j < columns; j++)
            {
                double sum = 0;
                for (nint k = 0; k < depth; k++)
                {
                    sum += a[k * step] * b[k * columns + j];
                }

                c[j] += factor * sum;
            }
        }
    }

#if NET
    // Tiles of 4 rows by two vectors stay in registers. At the edges a tile overlaps itself or its neighbour rather
    // than leave the matrix: rows past the end repeat the last row, and columns that were already added are masked out.
    // Unoptimized, each operation on lanes would be a call, so it is compiled in full at once.
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void AddByTiles<T>(double* c, double factor, double* a, double* b, in Layout layout)
        where T : struct, ILanes<T>
    {
        nint columns = layout.Columns;
        for (nint j = 0; j < columns; j += 2 * T.Count)
        {
            nint low = Math.Min(j, columns - T.Count);
            nint high = Math.Min(j + T.Count, columns - T.Count);
            T lowFactors = FactorsFrom<T>(j - low, factor);
            T highFactors = FactorsFrom<T>(j + T.Count - high, factor);
            nint rows = layout.IsUpperOnly ? Math.Min(layout.Rows, j + 2 * T.Count) : layout.Rows;
            nint gap = high - low;
            nint step = layout.DepthStep;
            for (nint i = 0; i < rows; i += 4)
            {
                nint last = rows - 1 - i;
                nint row1 = Math.Min(1, last) * layout.RowStep;
                nint row2 = Math.Min(2, last) * layout.RowStep;
                nint row3 = Math.Min(3, last) * layout.RowStep;
                T low0 = default, low1 = default, low2 = default, low3 = default;
                T high0 = default, high1 = default, high2 = default, high3 = default;
                double* left = a + i * layout.RowStep;
                double* right = b + low;
                for (nint k = layout.Depth; k > 0; k--, left += step, right += columns)
                {
                    T lows = T.Load(right);
                    T highs = T.Load(right + gap);
                    T entry = T.Spread(*left);
                    low0 = T.MultiplyAdd(entry, lows, low0);
                    high0 = T.MultiplyAdd(entry, highs, high0);
                    entry = T.Spread(left[row1]);
                    low1 = T.MultiplyAdd(entry, lows, low1);
                    high1 = T.MultiplyAdd(entry, highs, high1);
                    entry = T.Spread(left[row2]);
                    low2 = T.MultiplyAdd(entry, lows, low2);
                    high2 = T.MultiplyAdd(entry, highs, high2);
                    entry = T.Spread(left[row3]);
                    low3 = T.MultiplyAdd(entry, lows, low3);
                    high3 = T.MultiplyAdd(entry, highs, high3);
                }

                double* target = c + i * columns + low;
                if (layout.Overwrites)
                {
                    // Where tiles overlap, they write the same numbers.
                    T all = T.Spread(factor);
                    SetRow(target, gap, low0, high0, all);
                    SetRow(target + Math.Min(1, last) * columns, gap, low1, high1, all);
                    SetRow(target + Math.Min(2, last) * columns, gap, low2, high2, all);
                    SetRow(target + Math.Min(3, last) * columns, gap, low3, high3, all);
                    continue;
                }

                AddToRow(target, gap, low0, lowFactors, high0, highFactors);
                if (last >= 1)
                {
                    AddToRow(target + columns, gap, low1, lowFactors, high1, highFactors);
                }

                if (last >= 2)
                {
                    AddToRow(target + 2 * columns, gap, low2, lowFactors, high2, highFactors);
                }

                if (last >= 3)
                {
                    AddToRow(target + 3 * columns, gap, low3, lowFactors, high3, highFactors);
                }
            }
        }
    }

    // The factor in the lanes from the given one on, and 0 before it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T FactorsFrom<T>(nint lane, double factor)
        where T : struct, ILanes<T>
    {
        fixed (double* step = Step)
        {
            return T.MultiplyAdd(T.Load(step + 8 - Math.Min(lane, T.Count)), T.Spread(factor), default);
        }
    }

    // Both halves are read before either is written, and the low half is written last: it owns the lanes where they overlap.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddToRow<T>(double* target, nint gap, T lows, T lowFactors, T highs, T highFactors)
        where T : struct, ILanes<T>
    {
        lows = T.MultiplyAdd(lows, lowFactors, T.Load(target));
        T.MultiplyAdd(highs, highFactors, T.Load(target + gap)).Store(target + gap);
        lows.Store(target);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SetRow<T>(double* target, nint gap, T lows, T highs, T factor)
        where T : struct, ILanes<T>
    {
        T.MultiplyAdd(lows, factor, default).Store(target);
        T.MultiplyAdd(highs, factor, default).Store(target + gap);
    }

    private static ReadOnlySpan<double> Step => [0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1];
#endif

    // Entry (i, k) of the left factor is at i * RowStep + k * DepthStep.
    private readonly record struct Layout(
        nint Rows, nint Depth, nint Columns, nint RowStep, nint DepthStep, ProductOptions Options)
    {
        public bool IsUpperOnly => (Options & ProductOptions.UpperOnly) != 0;

        public bool Overwrites => (Options & ProductOptions.Overwrite) != 0;
    }
}
