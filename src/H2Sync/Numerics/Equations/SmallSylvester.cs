using System.Runtime.CompilerServices;

namespace H2Sync.Numerics;

/// <summary>A' X + X B = C for diagonal blocks A and B of size 1 or 2.</summary>
internal static class SmallSylvester
{
    private const int Width = 5;

    /// <summary>Solves for the blocks at (i, i) of a and (j, j) of b, overwriting the block at (i, j) of c.</summary>
    /// <remarks>With the product, the left side also has A' X B, as the equation of <see cref="Stein"/> does.</remarks>
    [MethodImpl(Compile.Kernel)]
    public static void Solve(
        FlatMatrix a, int i, int rows, FlatMatrix b, int j, int columns, FlatMatrix c, bool withProduct = false)
    {
        if (rows * columns == 1)
        {
            double product = withProduct ? a[i, i] * b[j, j] : 0;
            c[i, j] /= NotZero(a[i, i] + b[j, j] + product, a[i, i]);
            return;
        }

        // One equation for each entry of X, with its right side in the last column.
        int size = rows * columns;
        Span<double> system = stackalloc double[4 * Width];
        for (int row = 0, equation = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++, equation += Width)
            {
                system[equation + Width - 1] = c[i + row, j + column];
                for (int k = 0; k < rows; k++)
                {
                    system[equation + k * columns + column] += a[i + k, i + row];
                }

                for (int k = 0; k < columns; k++)
                {
                    system[equation + row * columns + k] += b[j + k, j + column];
                }

                for (int k = 0; withProduct && k < size; k++)
                {
                    system[equation + k] += a[i + k / columns, i + row] * b[j + k % columns, j + column];
                }
            }
        }

        Eliminate(system, size, Math.Abs(a[i + rows - 1, i]) + Math.Abs(b[j + columns - 1, j]));
        for (int row = 0, equation = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++, equation += Width)
            {
                c[i + row, j + column] = system[equation + Width - 1];
            }
        }
    }

    // Gaussian elimination with row pivoting, which leaves the solution in the last column.
    [MethodImpl(Compile.Kernel)]
    private static void Eliminate(Span<double> system, int size, double scale)
    {
        const int Side = Width - 1;
        for (int k = 0; k < size; k++)
        {
            int pivot = k * Width, best = Elimination.PivotRow(system[..(size * Width)], Width, k) * Width;
            for (int j = k; best != pivot && j < Width; j++)
            {
                (system[pivot + j], system[best + j]) = (system[best + j], system[pivot + j]);
            }

            double reciprocal = system[pivot + k] = 1 / NotZero(system[pivot + k], scale);
            for (int row = pivot + Width; row < size * Width; row += Width)
            {
                double factor = system[row + k] * reciprocal;
                for (int j = k + 1; j < Width; j++)
                {
                    system[row + j] -= factor * system[pivot + j];
                }
            }
        }

        for (int k = size - 1; k >= 0; k--)
        {
            double value = system[k * Width + Side] *= system[k * Width + k];
            for (int row = 0; row < k * Width; row += Width)
            {
                system[row + Side] -= system[row + k] * value;
            }
        }
    }

    // A singular equation gets a huge solution rather than NaN. Callers rule it out by the eigenvalues, or check what they get.
    private static double NotZero(double pivot, double scale) => pivot != 0 ? pivot : Rounding.Unit * Math.Abs(scale) + 1e-150;
}
