namespace H2Sync.Numerics;

/// <summary>A' X + X B = C for diagonal blocks A and B of size 1 or 2.</summary>
internal static class SmallSylvester
{
    private const int Width = 5;

    /// <summary>Solves for the blocks at (i, i) of a and (j, j) of b, overwriting the block at (i, j) of c.</summary>
    public static void Solve(FlatMatrix a, int i, int rows, FlatMatrix b, int j, int columns, FlatMatrix c)
    {
        if (rows * columns == 1)
        {
            c[i, j] /= NotZero(a[i, i] + b[j, j], a[i, i]);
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

    private static void Eliminate(Span<double> system, int size, double scale)
    {
        for (int k = 0; k < size; k++)
        {
            Span<double> pivotRow = system.Slice(k * Width, Width);
            int best = k;
            for (int i = k + 1; i < size; i++)
            {
                best = Math.Abs(system[i * Width + k]) > Math.Abs(system[best * Width + k]) ? i : best;
            }

            if (best != k)
            {
                Vectors.Swap(pivotRow, system.Slice(best * Width, Width));
            }

            Vectors.Scale(1 / NotZero(pivotRow[k], scale), pivotRow);
            for (int i = 0; i < size; i++)
            {
                if (i != k)
                {
                    Vectors.AddScaled(-system[i * Width + k], pivotRow, system.Slice(i * Width, Width));
                }
            }
        }
    }

    // A singular equation gets a huge solution rather than NaN. Callers rule it out by the eigenvalues, or check what they get.
    private static double NotZero(double pivot, double scale) => pivot != 0 ? pivot : Rounding.Unit * Math.Abs(scale) + 1e-150;
}
