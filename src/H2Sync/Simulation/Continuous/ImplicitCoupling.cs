namespace H2Sync.Simulation;

/// <summary>Solves with <c>I + a K</c> by sparse LU.</summary>
/// <remarks>
/// No entry off the diagonal is positive and every row adds up to 1, so no pivoting is needed. Each pivot is found from its row's
/// sum, as Grassmann, Taksar and Heyman do for Markov chains: nothing is subtracted, and the factors are accurate for any a.
/// </remarks>
internal sealed class ImplicitCoupling
{
    private readonly CouplingMatrix coupling;
    private readonly EliminationOrder order;
    private readonly int[] positions;

    // The entries of L and U off the diagonal, negated, row after row.
    private readonly double[] lower;
    private readonly double[] upper;
    private readonly int[] upperStarts;
    private readonly double[] inversePivots;
    private readonly double[] rowSums;
    private readonly double[] work;
    private (double Scale, int Version) factored;

    private ImplicitCoupling(CouplingMatrix coupling, EliminationOrder order)
    {
        (this.coupling, this.order, positions) = (coupling, order, order.PositionOfEachSlot());
        upperStarts = new int[coupling.Size + 1];
        for (int row = 0; row < coupling.Size; row++)
        {
            upperStarts[row + 1] = upperStarts[row] + order.Later[row].Length;
        }

        (lower, upper) = (new double[upperStarts[coupling.Size]], new double[upperStarts[coupling.Size]]);
        (inversePivots, rowSums, work) = (new double[coupling.Size], new double[coupling.Size], new double[coupling.Size]);
    }

    /// <summary>Null where the graph has no sparse factors.</summary>
    public static ImplicitCoupling? TryCreate(CouplingMatrix coupling, CancellationToken cancellationToken) =>
        EliminationOrder.TryCreate(coupling, cancellationToken) is { } order ? new ImplicitCoupling(coupling, order) : null;

    public void Factor(double scale)
    {
        if (factored == (scale, coupling.Version))
        {
            return;
        }

        factored = (scale, coupling.Version);
        Array.Clear(work, 0, work.Length);
        for (int row = 0, nextLower = 0; row < coupling.Size; row++)
        {
            int slot = order.Slots[row];
            for (int entry = coupling.Starts[slot]; entry < coupling.Starts[slot + 1]; entry++)
            {
                work[positions[coupling.Sources[entry]]] = scale * coupling.Weights[entry];
            }

            rowSums[row] = 1;
            foreach (int pivot in order.Earlier[row])
            {
                double multiplier = lower[nextLower++] = work[pivot] * inversePivots[pivot];
                work[pivot] = 0;
                rowSums[row] += multiplier * rowSums[pivot];
                int entry = upperStarts[pivot];
                foreach (int column in order.Later[pivot])
                {
                    work[column] += multiplier * upper[entry++];
                }
            }

            double diagonal = rowSums[row];
            int next = upperStarts[row];
            foreach (int column in order.Later[row])
            {
                diagonal += upper[next++] = work[column];
                work[column] = 0;
            }

            (inversePivots[row], work[row]) = (1 / diagonal, 0);
        }
    }

    /// <summary>result = values - (I + a K)^-1 values</summary>
    public void SubtractSolution(ReadOnlySpan<double> values, Span<double> result)
    {
        // A constant is its own solution, so one is taken out first and brings no rounding.
        double constant = values[0];
        for (int row = 0, entry = 0; row < work.Length; row++)
        {
            double sum = values[order.Slots[row]] - constant;
            foreach (int column in order.Earlier[row])
            {
                sum += lower[entry++] * work[column];
            }

            work[row] = sum;
        }

        for (int row = work.Length - 1; row >= 0; row--)
        {
            double sum = work[row];
            int entry = upperStarts[row];
            foreach (int column in order.Later[row])
            {
                sum += upper[entry++] * work[column];
            }

            int slot = order.Slots[row];
            work[row] = sum * inversePivots[row];
            result[slot] = values[slot] - constant - work[row];
        }
    }
}
