namespace H2Sync.Numerics;

/// <summary>
/// The discrete Lyapunov equation, written in the increment D = A - I so that poles near 1 keep their digits.
/// </summary>
/// <remarks>The substitution is Barraud's (IEEE Trans. Automatic Control 22, 1977), on the Schur form of D.</remarks>
internal static class Stein
{
    /// <summary>Solves A'X A - X + C = 0 for a symmetric C and the Schur form of A - I. Callers refine it.</summary>
    public static FlatMatrix Solve(SchurForm increment, FlatMatrix c)
    {
        FlatMatrix work = c * increment.Basis;
        FlatMatrix y = new FlatMatrix(c.Rows, c.Rows).AddTransposeProduct(-1, increment.Basis, work);
        Substitute(increment.T, y);
        work.Clear().AddProduct(1, y, increment.InverseBasis);
        return y.Clear().AddTransposeProduct(1, increment.InverseBasis, work).Symmetrize();
    }

    // Y T + T'(Y + Y T) = C, with Y taking the place of C. Each solved block row is taken out of those below it.
    private static void Substitute(FlatMatrix t, FlatMatrix y)
    {
        var products = new FlatMatrix(2, y.Columns);
        for (int i = 0, rows; i < y.Rows; i += rows)
        {
            rows = SchurForm.BlockSize(t, i);
            SolveBlockRow(t, y, i, rows, products.Clear());
            for (int row = 0; row < rows; row++)
            {
                Span<double> stepped = products.Row(row);
                Vectors.AddScaled(1, y.Row(i + row), stepped);
                for (int below = i + rows; below < y.Rows; below++)
                {
                    Vectors.AddScaled(-t[i + row, below], stepped, y.Row(below));
                }
            }
        }
    }

    // From left to right. The products are the block row of Y T, as far as Y is known.
    private static void SolveBlockRow(FlatMatrix t, FlatMatrix y, int i, int rows, FlatMatrix products)
    {
        for (int j = 0, columns; j < y.Columns; j += columns)
        {
            columns = SchurForm.BlockSize(t, j);
            for (int row = 0; row < rows; row++)
            {
                for (int column = j; column < j + columns; column++)
                {
                    double known = products[row, column];
                    for (int k = 0; k < rows; k++)
                    {
                        known += t[i + k, i + row] * products[k, column];
                    }

                    y[i + row, column] -= known;
                }
            }

            SmallSylvester.Solve(t, i, rows, t, j, columns, y, withProduct: true);
            for (int row = 0; row < rows; row++)
            {
                for (int column = j; column < j + columns; column++)
                {
                    Vectors.AddScaled(y[i + row, column], t.Row(column, j), products.Row(row, j));
                }
            }
        }
    }
}
