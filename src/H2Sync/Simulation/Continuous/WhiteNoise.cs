using H2Sync.Numerics;

namespace H2Sync.Simulation;

/// <summary>The exact effect of white noise on <c>X' = M X + B d</c> over a step of any length.</summary>
internal static class WhiteNoise
{
    // Below this share of its variance, what is left of a state is rounding.
    private const double Negligible = 1e-13;

    /// <summary>A square L with <c>L L' = integral of e^(M t) B B' e^(M' t)</c> over the step.</summary>
    public static FlatMatrix FactorOver(FlatMatrix m, FlatMatrix b, double step)
    {
        int doublings = 0;
        for (; step * m.Norm > Transition.SeriesReach / 2; step /= 2)
        {
            doublings++;
        }

        // Q = sum_k T_k, with T_1 = h B B' and T_k = h / k (M T_(k-1) + T_(k-1) M')
        FlatMatrix term = step * (b * b.Transpose()), covariance = term;
        for (int k = 2; k <= Transition.SeriesLength; k++)
        {
            FlatMatrix product = m * term;
            term = step / k * (product + product.Transpose());
            covariance += term;
        }

        // Q(2h) = Q + e^(M h) Q e^(M' h). Van Loan's block exponential would overflow on a stiff M.
        FlatMatrix increment = MatrixExponential.MinusIdentity(step * m);
        for (; doublings > 0; doublings--, increment = Transition.DoubledIncrement(increment))
        {
            FlatMatrix moved = covariance + increment * covariance;
            covariance += moved + moved.TimesTranspose(increment);
        }

        return SemidefiniteCholesky(covariance);
    }

    // Pivots on the largest share of its own variance that a state has left, so that the states' units do not matter.
    private static FlatMatrix SemidefiniteCholesky(FlatMatrix covariance)
    {
        int size = covariance.Rows;
        FlatMatrix rest = covariance.Copy(), factor = new(size, size);
        for (int column = 0; column < size; column++)
        {
            int pivot = Enumerable.Range(0, size).OrderByDescending(ShareLeft).First();
            if (ShareLeft(pivot) <= Negligible)
            {
                break;
            }

            for (int row = 0; row < size; row++)
            {
                factor[row, column] = rest[row, pivot] / Math.Sqrt(rest[pivot, pivot]);
            }

            FlatMatrix taken = factor.Block(0, column, size, 1);
            rest -= taken * taken.Transpose();
        }

        return factor;

        double ShareLeft(int state) => covariance[state, state] > 0 ? rest[state, state] / covariance[state, state] : 0;
    }
}
