namespace H2Sync.Numerics;

/// <summary>
/// Units for the states of x' = A x, y = C x in which each state's strongest path to an output has the same strength. Unlike balancing
/// it also scales a chain of integrators, and its result does not depend on the units that the states came in.
/// </summary>
internal static class PathScaling
{
    /// <summary>
    /// Powers of two d, such that with x = diag(d) x~ the entries of C are at most about 1, and those of A about <paramref name="rate"/>.
    /// </summary>
    /// <remarks>The rate must be positive and at least <see cref="Balancing.Rate"/>.</remarks>
    public static double[] Of(FlatMatrix a, FlatMatrix c, double rate)
    {
        int n = a.Rows;
        double[] strengths = new double[n];
        for (int row = 0; row < c.Rows; row++)
        {
            Strengthen(strengths, c.Row(row), 1);
        }

        bool changed = true;
        for (int sweep = 0; changed && sweep < n; sweep++)
        {
            changed = false;
            for (int state = 0; state < n; state++)
            {
                changed |= Strengthen(strengths, a.Row(state), strengths[state] / rate);
            }
        }

        return Array.ConvertAll(strengths, strength => strength is > 1e-100 and < 1e100 ? Rounding.PowerOfTwoNear(1 / strength) : 1);
    }

    private static bool Strengthen(double[] strengths, ReadOnlySpan<double> row, double factor)
    {
        bool changed = false;
        for (int j = 0; j < row.Length; j++)
        {
            if (factor * Math.Abs(row[j]) > 1.01 * strengths[j])
            {
                (strengths[j], changed) = (factor * Math.Abs(row[j]), true);
            }
        }

        return changed;
    }
}
