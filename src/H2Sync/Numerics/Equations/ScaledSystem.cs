namespace H2Sync.Numerics;

/// <summary>
/// K x = b, of any shape and rank. Rank and consistency are decided with rows and columns scaled to equal size, so that they do not
/// depend on units; norms are minimized in the caller's units.
/// </summary>
internal sealed class ScaledSystem
{
    private const double Negligible = 1e-12;
    private const int MaxSweeps = 12;

    private readonly FlatMatrix matrix;
    private readonly double[] rowScales;
    private readonly double[] columnScales;
    private readonly PivotedQr factors;

    /// <summary>Takes over the matrix, and the powers of two with which to start scaling its rows and columns.</summary>
    public ScaledSystem(FlatMatrix k, double[] rowScales, double[] columnScales, Workspace workspace, CancellationToken cancellationToken)
    {
        (matrix, this.rowScales, this.columnScales) = (k, rowScales, columnScales);
        Equilibrate();
        factors = new PivotedQr(matrix, workspace.Lend(k.Columns, k.Rows), Negligible, cancellationToken);
    }

    public bool HasFullRank => factors.Rank == Math.Min(matrix.Rows, matrix.Columns);

    /// <summary>
    /// The solution of least norm. Where there is none, the soft rows of b are first changed by as little as gives one.
    /// <c>IsSolved</c> tells whether the equations, with that change, hold to rounding.
    /// </summary>
    public (FlatMatrix X, bool IsSolved) Solve(FlatMatrix b, Func<int, bool> isSoft)
    {
        FlatMatrix side = b.Scaled(rowScales, null), x = Refined(factors.Solve(side), side);
        double leftover = Residual(x, side).Norm;
        if (factors.Rank < matrix.Rows && leftover > Math.Min(1e-14 * x.Norm, 1e-9 * side.Norm))
        {
            side.Add(1, LeastChange(side, isSoft));
            leftover = Residual(Refined(x, side), side).Norm;
        }

        if (factors.Rank < matrix.Columns)
        {
            leftover = Residual(Refined(Shortened(x), side), side).Norm;
        }

        return (x.Scaled(columnScales, null), leftover <= 10 * Negligible * (x.Norm + side.Norm));
    }

    private static double StepToward(double largest) =>
        largest is (> 1e-290 and < 0.4) or > 2.5 ? Rounding.PowerOfTwoNear(1 / Math.Sqrt(largest)) : 1;

    // Ruiz's iteration: each row and column is divided by the root of its largest entry, until all those are near 1.
    private void Equilibrate()
    {
        double[] rowSteps = [.. rowScales], columnSteps = [.. columnScales], largest = new double[matrix.Columns];
        for (int sweep = 0; sweep < MaxSweeps; sweep++)
        {
            for (int i = 0; i < matrix.Rows; i++)
            {
                Span<double> row = matrix.Row(i);
                double largestOfRow = 0;
                for (int j = 0; j < row.Length; j++)
                {
                    double size = Math.Abs(row[j] *= rowSteps[i] * columnSteps[j]);
                    largestOfRow = size > largestOfRow ? size : largestOfRow;
                    largest[j] = size > largest[j] ? size : largest[j];
                }

                rowSteps[i] = StepToward(largestOfRow);
            }

            for (int j = 0; j < largest.Length; j++)
            {
                (columnSteps[j], largest[j]) = (StepToward(largest[j]), 0);
            }

            if (sweep == MaxSweeps - 1 || !(Accumulate(rowScales, rowSteps) | Accumulate(columnScales, columnSteps)))
            {
                return;
            }
        }

        static bool Accumulate(double[] scales, double[] steps)
        {
            bool changed = false;
            for (int i = 0; i < scales.Length; i++)
            {
                scales[i] *= steps[i];
                changed |= steps[i] != 1;
            }

            return changed;
        }
    }

    private FlatMatrix Residual(FlatMatrix x, FlatMatrix side) => ExtendedMatrix.Residual(side, matrix, x);

    private FlatMatrix Refined(FlatMatrix x, FlatMatrix side)
    {
        // The caller judges the result by its residual.
        _ = Refinement.TryImprove(x, current => factors.Solve(Residual(current, side)));
        return x;
    }

    // The system is consistent when Y b = 0 for the rows Y that annihilate K. That fixes the least change to the soft rows.
    private FlatMatrix LeastChange(FlatMatrix side, Func<int, bool> isSoft)
    {
        double[] reach = [.. rowScales.Select((scale, row) => isSoft(row) ? scale : 0)];
        FlatMatrix conditions = factors.Complement();
        return LeastSquares.Solve(conditions.Scaled(null, reach), -1 * (conditions * side)).Scaled(reach, null);
    }

    // Moves x within the null space to where it is shortest in the caller's units.
    private FlatMatrix Shortened(FlatMatrix x)
    {
        FlatMatrix free = factors.NullSpace();
        for (int i = 0; i < free.Data.Length; i++)
        {
            // Rounding in place of a zero would offer a way to shrink a heavily weighted entry, at the price of a huge step.
            free.Data[i] = Math.Abs(free.Data[i]) > 1e-14 ? free.Data[i] : 0;
        }

        // Reflections keep their accuracy under widely different weights if the heavy rows come first.
        int[] order = [.. Enumerable.Range(0, free.Rows).OrderByDescending(row => columnScales[row])];
        FlatMatrix weighted = new(free.Rows, free.Columns), target = new(free.Rows, 1);
        for (int i = 0; i < order.Length; i++)
        {
            Vectors.AddScaled(columnScales[order[i]], free.Row(order[i]), weighted.Row(i));
            target[i, 0] = columnScales[order[i]] * x[order[i], 0];
        }

        return x.AddProduct(-1, free, new PivotedQr(weighted, 0).Solve(target));
    }
}
