namespace H2Sync.Numerics;

/// <summary>
/// The solution of least norm of K x = b, by Gaussian elimination. It is several times as fast as a <see cref="ScaledSystem"/>, and
/// gives up unless K clearly has full rank and every single equation holds to rounding.
/// </summary>
internal readonly ref struct FullRankSystem
{
    private const double SmallestPivot = 1e-7;
    private const int Panel = 4;

    // The factors L and U of K with its rows scaled to equal size, and the row that each step took its pivot from.
    private readonly Span<double> factors;
    private readonly Span<double> rowScales;
    private readonly Span<double> columnSizes;
    private readonly Span<int> pivotRows;
    private readonly int width;

    private FullRankSystem(FlatMatrix k, Span<double> work, Span<int> pivots)
    {
        width = k.Columns;
        factors = work[..(k.Rows * width)];
        rowScales = work.Slice(factors.Length, k.Rows);
        columnSizes = work.Slice(factors.Length + k.Rows, width);
        pivotRows = pivots;
        for (int i = 0; i < k.Rows; i++)
        {
            Span<double> from = k.Row(i), to = factors.Slice(i * width, width);
            double scale = rowScales[i] = Vectors.Largest(from) is > 0 and var largest ? 1 / largest : 1;
            for (int j = 0; j < from.Length; j++)
            {
                double size = Math.Abs(to[j] = scale * from[j]);
                columnSizes[j] = size > columnSizes[j] ? size : columnSizes[j];
            }
        }
    }

    public static FlatMatrix? TrySolve(FlatMatrix k, FlatMatrix b, Workspace workspace, CancellationToken cancellationToken)
    {
        // For a wide K, x = K'y with K K'y = b. That squares the condition, which the refinement shows if it matters.
        FlatMatrix? transposed = k.Rows < k.Columns ? workspace.Lend(k.Columns, k.Rows).SetToTransposeOf(k) : null;
        FlatMatrix matrix = transposed is null ? k : workspace.Lend(k.Rows, k.Rows).AddProduct(1, k, transposed.Value);
        int length = matrix.Rows * matrix.Columns + matrix.Rows + matrix.Columns;
        Span<double> work = length <= 256 ? stackalloc double[length] : workspace.Lend(1, length).Row(0);
        var system = new FullRankSystem(matrix, work, matrix.Columns <= 16 ? stackalloc int[16] : new int[matrix.Columns]);
        if (!system.TryFactor(cancellationToken))
        {
            return null;
        }

        // One step of refinement squares the relative error.
        var x = new FlatMatrix(k.Columns, 1);
        double size = system.AddSolution(b.Copy(), transposed, x), correction = system.AddSolution(ExtendedMatrix.Residual(b, k, x), transposed, x);
        return correction <= 1e-9 * size && size < 1e200 && system.Holds(k, x.Data, b.Data, 1e-25 * size) ? x : null;
    }

    // Adds to x the solution for a right side, which it overwrites. Returns the size of what it found, in the units of the scaled rows.
    private double AddSolution(FlatMatrix side, FlatMatrix? transposed, FlatMatrix x)
    {
        Span<double> solution = Solve(side.Data);
        if (transposed is { } wide)
        {
            // Plain rounding would take K'y out of the span of K's rows, and no residual would show it.
            x.Add(-1, ExtendedMatrix.Residual(new FlatMatrix(x.Rows, 1), wide, side));
        }
        else
        {
            Vectors.AddScaled(1, solution, x.Data);
        }

        double size = 0;
        for (int j = 0; j < solution.Length; j++)
        {
            size += Math.Abs(solution[j]) * columnSizes[j];
        }

        return size;
    }

    // A few columns are cleared at a time, so that the rest of a large matrix passes through the cache once for all of them.
    private bool TryFactor(CancellationToken cancellationToken)
    {
        for (int first = 0, end; first < width; first = end)
        {
            cancellationToken.ThrowIfCancellationRequested();
            end = width - first > 8 * Panel ? first + Panel : width;
            for (int step = first; step < end; step++)
            {
                if (!TryClearColumn(step, end))
                {
                    return false;
                }
            }

            for (int row = first + 1; end < width && row < rowScales.Length; row++)
            {
                for (int step = first; step < Math.Min(end, row); step++)
                {
                    if (factors[row * width + step] is not 0 and var multiplier)
                    {
                        Vectors.AddScaled(-multiplier, factors.Slice(step * width + end, width - end), factors[(row * width + end)..]);
                    }
                }
            }
        }

        return true;
    }

    // One step of the elimination, on the columns before the given end.
    private bool TryClearColumn(int step, int end)
    {
        int best = pivotRows[step] = Elimination.PivotRow(factors, width, step);
        Span<double> pivotRow = factors.Slice(step * width, width);
        if (best != step)
        {
            Vectors.Swap(pivotRow, factors.Slice(best * width, width));
        }

        for (int slot = (step + 1) * width + step; slot < factors.Length; slot += width)
        {
            if (factors[slot] != 0)
            {
                Vectors.AddScaled(-(factors[slot] /= pivotRow[step]), pivotRow[(step + 1)..end], factors[(slot + 1)..]);
            }
        }

        return Math.Abs(pivotRow[step]) > SmallestPivot * columnSizes[step];
    }

    // Overwrites the start of the right side with the solution of the equations that gave pivots.
    private Span<double> Solve(double[] side)
    {
        for (int i = 0; i < side.Length; i++)
        {
            side[i] *= rowScales[i];
        }

        for (int i = 0; i < width; i++)
        {
            (side[i], side[pivotRows[i]]) = (side[pivotRows[i]], side[i]);
            side[i] -= Vectors.Dot(factors.Slice(i * width, i), side);
        }

        for (int i = width - 1; i >= 0; i--)
        {
            side[i] = (side[i] - Vectors.Dot(factors.Slice(i * width + i + 1, width - i - 1), side.AsSpan(i + 1))) / factors[i * width + i];
        }

        return side.AsSpan(0, width);
    }

    // Each equation is judged beside its own terms, whatever their units. The floor is for those whose terms all ought to be 0.
    private bool Holds(FlatMatrix k, double[] x, double[] b, double floor)
    {
        for (int i = 0; i < k.Rows; i++)
        {
            Span<double> row = k.Row(i);
            double rest = b[i], terms = Math.Abs(rest);
            for (int j = 0; j < row.Length; j++)
            {
                rest -= row[j] * x[j];
                terms += Math.Abs(row[j] * x[j]);
            }

            if (!(Math.Abs(rest) <= 1e-14 * terms + floor / rowScales[i]))
            {
                return false;
            }
        }

        return true;
    }
}
