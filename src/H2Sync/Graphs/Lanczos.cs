using H2Sync.Numerics;

namespace H2Sync.Graphs;

/// <summary>
/// The largest eigenvalue of a symmetric Laplacian, by the Lanczos iteration. Only three vectors are kept: they lose their
/// orthogonality, but that only repeats eigenvalues that have converged (Paige).
/// </summary>
internal static class Lanczos
{
    private const int MaxExactSteps = 20_000;
    private const int MaxEstimateSteps = 600;

    public static SpectralValue Largest(Laplacian laplacian, bool mustBeExact, CancellationToken cancellationToken)
    {
        double bound = UpperBound(laplacian), value = 0;
        (int maxSteps, double tolerance) = mustBeExact ? (MaxExactSteps, 1e-14) : (MaxEstimateSteps, 3e-5);
        double[] current = new SeededNoise().Vector(laplacian.Size), previous = new double[laplacian.Size], next = new double[laplacian.Size];
        Vectors.Scale(1 / Vectors.Norm(current), current);

        // The tridiagonal matrix, divided by the bound.
        List<double> diagonal = [], beside = [];
        double beta = 0;
        for (int step = 1, checkpoint = mustBeExact ? 16 : 48; bound > 0 && step <= maxSteps; step++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            laplacian.Apply(current, next);
            Vectors.AddScaled(-beta, previous, next);
            double alpha = Vectors.Dot(current, next);
            Vectors.AddScaled(-alpha, current, next);
            diagonal.Add(alpha / bound);
            beside.Add(beta / bound);
            beta = Vectors.Norm(next);
            bool isExhausted = beta <= 1e-14 * bound;
            if (isExhausted || step == checkpoint || step == maxSteps)
            {
                // The value only grows. It has converged when it meets the bound, or when many more steps have not moved it.
                double before = value;
                value = LargestOfTridiagonal(diagonal, beside);
                if (isExhausted || value >= 1 - 3 * tolerance || value - before <= tolerance)
                {
                    return mustBeExact || value >= 1 - 1e-13
                        ? SpectralValue.Exact(value >= 1 - 1e-13 ? bound : value * bound)
                        : new SpectralValue(value * bound, bound, IsEstimate: true);
                }

                checkpoint += mustBeExact ? checkpoint : checkpoint / 2;
            }

            Vectors.Scale(1 / beta, next);
            (previous, current, next) = (current, next, previous);
        }

        return new SpectralValue(value * bound, bound, IsEstimate: bound > 0);
    }

    // No eigenvalue exceeds max (|L| x)_i / x_i for any positive x (Collatz and Wielandt). The degrees make a good x.
    private static double UpperBound(Laplacian laplacian)
    {
        double[] degrees = laplacian.Diagonal();
        double bound = 0;
        for (int i = 0; i < degrees.Length; i++)
        {
            double neighbours = 0;
            for (int k = laplacian.Starts[i]; k < laplacian.Starts[i + 1]; k++)
            {
                neighbours += laplacian.Weights[k] * degrees[laplacian.Sources[k]];
            }

            bound = degrees[i] > 0 ? Math.Max(bound, degrees[i] + neighbours / degrees[i]) : bound;
        }

        return bound;
    }

    // Bisection: x lies above all eigenvalues exactly when the pivots of x I - T are positive.
    private static double LargestOfTridiagonal(List<double> diagonal, List<double> beside)
    {
        double low = 0, high = 1;
        for (int step = 0; step < 53; step++)
        {
            double middle = (low + high) / 2, pivot = 1;
            for (int i = 0; i < diagonal.Count && pivot > 0; i++)
            {
                pivot = middle - diagonal[i] - beside[i] * beside[i] / pivot;
            }

            (low, high) = pivot > 0 ? (low, middle) : (middle, high);
        }

        return high;
    }
}
