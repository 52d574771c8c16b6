namespace H2Sync.Numerics;

/// <summary>A P = Q R by reflections, with the longest remaining column taken first, which reveals the rank.</summary>
internal sealed class PivotedQr
{
    // Row k holds column k of A P: R above the diagonal, and the reflection's vector from the diagonal down.
    private readonly FlatMatrix columns;
    private readonly double[] diagonal;
    private readonly double[] taus;
    private readonly int[] order;

    /// <summary>Factors a matrix until no remaining column is longer than <paramref name="negligible"/>.</summary>
    public PivotedQr(FlatMatrix a, double negligible, CancellationToken cancellationToken = default)
        : this(a, new FlatMatrix(a.Columns, a.Rows), negligible, cancellationToken)
    {
    }

    /// <summary>The same, with the factors kept in a matrix of the shape of A'.</summary>
    public PivotedQr(FlatMatrix a, FlatMatrix storage, double negligible, CancellationToken cancellationToken)
    {
        columns = storage.SetToTransposeOf(a);
        int steps = Math.Min(a.Rows, a.Columns);
        (diagonal, taus, order) = (new double[steps], new double[steps], new int[a.Columns]);
        Span<double> work = a.Columns <= 16 ? stackalloc double[32] : new double[2 * a.Columns];
        Span<double> squares = work[..a.Columns], measured = work[a.Columns..];
        for (int j = 0; j < a.Columns; j++)
        {
            order[j] = j;
            squares[j] = measured[j] = Vectors.Dot(columns.Row(j), columns.Row(j));
        }

        for (int k = 0; k < steps; k++, Rank++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int best = k;
            for (int j = k + 1; j < a.Columns; j++)
            {
                best = squares[j] > squares[best] ? j : best;
            }

            if (!(Math.Sqrt(squares[best]) > negligible))
            {
                break;
            }

            Vectors.Swap(columns.Row(k), columns.Row(best));
            (order[k], order[best], squares[best], measured[best]) = (order[best], order[k], squares[k], measured[k]);
            taus[k] = Reflection.Make(columns.Row(k, k), out diagonal[k]);
            Reflection.ApplyToEachRow(taus[k], columns.Row(k, k), columns, k + 1);
            for (int j = k + 1; j < a.Columns; j++)
            {
                // The remaining length follows by subtraction, until that has cancelled too many digits.
                squares[j] -= columns[j, k] * columns[j, k];
                if (squares[j] < 1e-8 * measured[j])
                {
                    squares[j] = measured[j] = Vectors.Dot(columns.Row(j, k + 1), columns.Row(j, k + 1));
                }
            }
        }
    }

    public int Rank { get; }

    /// <summary>A least-squares solution of A X = B, with zeros for the columns that were negligible.</summary>
    public FlatMatrix Solve(FlatMatrix b)
    {
        FlatMatrix sides = b.Transpose(), solutions = new(b.Columns, columns.Rows);
        for (int side = 0; side < sides.Rows; side++)
        {
            for (int k = 0; k < Rank; k++)
            {
                Reflection.Apply(taus[k], columns.Row(k, k), sides.Row(side, k));
            }

            BackSubstitute(sides.Row(side), solutions.Row(side));
        }

        return b.Columns == 1 ? new FlatMatrix(columns.Rows, 1, solutions.Data) : solutions.Transpose();
    }

    /// <summary>Independent columns N with A N = 0.</summary>
    public FlatMatrix NullSpace()
    {
        var basis = new FlatMatrix(columns.Rows - Rank, columns.Rows);
        for (int free = 0; free < basis.Rows; free++)
        {
            BackSubstitute(columns.Row(Rank + free).ToArray(), basis.Row(free));
            basis[free, order[Rank + free]] = -1;
        }

        return basis.Transpose();
    }

    /// <summary>Orthonormal rows that span the columns of A.</summary>
    public FlatMatrix Range() => ColumnsOfQ(0, Rank);

    /// <summary>Orthonormal rows Y with Y A = 0.</summary>
    public FlatMatrix Complement() => ColumnsOfQ(Rank, columns.Columns - Rank);

    private FlatMatrix ColumnsOfQ(int first, int count)
    {
        var basis = new FlatMatrix(count, columns.Columns);
        for (int i = 0; i < count; i++)
        {
            basis[i, first + i] = 1;
            for (int k = Rank - 1; k >= 0; k--)
            {
                Reflection.Apply(taus[k], columns.Row(k, k), basis.Row(i, k));
            }
        }

        return basis;
    }

    private void BackSubstitute(Span<double> side, Span<double> solution)
    {
        for (int k = Rank - 1; k >= 0; k--)
        {
            double value = solution[order[k]] = side[k] / diagonal[k];
            Vectors.AddScaled(-value, columns.Row(k)[..k], side);
        }
    }
}
