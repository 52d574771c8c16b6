namespace H2Sync.Numerics;

/// <summary>A' X + X B + C = 0, by the method of Bartels and Stewart.</summary>
internal static class Sylvester
{
    /// <summary>Solves it for A and B given by their Schur forms. No eigenvalue of A may be minus one of B.</summary>
    public static FlatMatrix Solve(SchurForm a, SchurForm b, FlatMatrix c)
    {
        // In the Schur bases: Ta' Y + Y Tb = -Ua' C Ub.
        FlatMatrix work = c * b.Basis;
        FlatMatrix y = new FlatMatrix(c.Rows, c.Columns).AddTransposeProduct(-1, a.Basis, work);
        Substitute(a.T, b.T, y);
        work.Clear().AddProduct(1, y, b.InverseBasis);
        return y.Clear().AddTransposeProduct(1, a.InverseBasis, work);
    }

    // Block by block from the top left corner; each solved block is taken out of those to its right and below it.
    private static void Substitute(FlatMatrix a, FlatMatrix b, FlatMatrix y)
    {
        for (int i = 0, rows; i < y.Rows; i += rows)
        {
            rows = SchurForm.BlockSize(a, i);
            for (int j = 0, columns; j < y.Columns; j += columns)
            {
                columns = SchurForm.BlockSize(b, j);
                SmallSylvester.Solve(a, i, rows, b, j, columns, y);
                for (int row = i; row < i + rows; row++)
                {
                    for (int column = j; column < j + columns; column++)
                    {
                        Vectors.AddScaled(-y[row, column], b.Row(column, j + columns), y.Row(row, j + columns));
                    }
                }
            }

            for (int row = i; row < i + rows; row++)
            {
                for (int below = i + rows; below < y.Rows; below++)
                {
                    Vectors.AddScaled(-a[row, below], y.Row(row), y.Row(below));
                }
            }
        }
    }
}
