using System.Runtime.CompilerServices;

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
        Substitute(a.T, b.T, y, isSymmetric: false);
        work.Clear().AddProduct(1, y, b.InverseBasis);
        return y.Clear().AddTransposeProduct(1, a.InverseBasis, work);
    }

    /// <summary>The same for B = A and a symmetric C, which is Lyapunov's equation. X is exactly symmetric.</summary>
    public static FlatMatrix SolveSymmetric(SchurForm a, FlatMatrix c)
    {
        FlatMatrix work = new FlatMatrix(c.Rows, c.Rows).AddProduct(-1, c, a.Basis);
        FlatMatrix y = new FlatMatrix(c.Rows, c.Rows).AddSymmetricProduct(a.Basis, work, ProductOptions.TransposeLeft);
        Substitute(a.T, a.T, y, isSymmetric: true);
        work.SetToProduct(y, a.InverseBasis);
        return y.AddSymmetricProduct(a.InverseBasis, work, ProductOptions.TransposeLeft | ProductOptions.Overwrite);
    }

    // Block by block from the top left corner; each solved block is taken out of those to its right and below it.
    [MethodImpl(Compile.Kernel)]
    private static void Substitute(FlatMatrix a, FlatMatrix b, FlatMatrix y, bool isSymmetric)
    {
        for (int i = 0, rows; i < y.Rows; i += rows)
        {
            rows = SchurForm.BlockSize(a, i);
            for (int row = i; isSymmetric && row < i + rows; row++)
            {
                TakeFromAbove(b, y, row, i);
            }

            for (int j = isSymmetric ? i : 0, columns; j < y.Columns; j += columns)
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
                    int first = isSymmetric ? below - 1 : 0;
                    Vectors.AddScaled(-a[row, below], y.Row(row, first), y.Row(below, first));
                }
            }
        }
    }

    // The first entries of a row of a symmetric Y were solved as a column.
    private static void TakeFromAbove(FlatMatrix b, FlatMatrix y, int row, int count)
    {
        for (int column = 0; column < count; column++)
        {
            y[row, column] = y[column, row];
            Vectors.AddScaled(-y[row, column], b.Row(column, count), y.Row(row, count));
        }
    }
}
