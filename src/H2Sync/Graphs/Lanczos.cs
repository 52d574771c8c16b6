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
        double[] degrees = laplacian.Diagonal(), previous = new double[laplacian.Size], next = new double[laplacian.Size];
        double bound = UpperBound(laplacian, degrees), value = bound > 0 ? OfAlternatingSigns(laplacian, next) / bound : 1;
        (int maxSteps, double tolerance) = mustBeExact ? (MaxExactSteps, 1e-14) : (MaxEstimateSteps, 3e-5);
        if (value >= 1 - 3 * tolerance)
        {
            return Result();
        }

        // An eigenvector that stays near one heavy vertex would have too small a share in noise alone.
        double[] current = new SeededNoise().Vector(laplacian.Size);
        current[Array.IndexOf(degrees, Vectors.Largest(degrees))] += 0.1 * Math.Sqrt(laplacian.Size);
        Vectors.Scale(1 / Vectors.Norm(current), current);

        // The tridiagonal matrix, divided by the bound.
        List<double> diagonal = [], beside = [];
        double beta = 0, before = 0;
        for (int step = 1, checkpoint = mustBeExact ? 16 : 48; step <= maxSteps; step++)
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
                value = LargestOfTridiagonal(diagonal, beside);
                if (isExhausted || value >= 1 - 3 * tolerance || value - before <= tolerance)
                {
                    return Result();
                }

                before = value;
                checkpoint += mustBeExact ? checkpoint : checkpoint / 2;
            }

            Vectors.Scale(1 / beta, next);
            (previous, current, next) = (current, next, previous);
        }

        return new SpectralValue(value * bound, bound, IsEstimate: true);

        SpectralValue Result() =>
            value >= 1 - 1e-13 ? SpectralValue.Exact(bound) : new(value * bound, mustBeExact ? value * bound : bound, IsEstimate: !mustBeExact);
    }

    // x'L x / x'x for signs that oppose those of the earlier neighbours. It never exceeds the eigenvalue, and nearly meets it on long chains.
    private static double OfAlternatingSigns(Laplacian laplacian, double[] product)
    {
        double[] signs = new double[laplacian.Size];
        for (int i = 0; i < signs.Length; i++)
        {
            double pull = 0;
            for (int k = laplacian.Starts[i]; k < laplacian.Starts[i + 1]; k++)
            {
                pull += laplacian.Weights[k] * signs[laplacian.Sources[k]];
            }

            signs[i] = pull > 0 ? -1 : 1;
        }

        laplacian.Apply(signs, product);
        return Vectors.Dot(signs, product) / signs.Length;
    }

    // No eigenvalue exceeds max (|L| x)_i / x_i for any positive x (Collatz and Wielandt). The degrees make a good x.
    private static double UpperBound(Laplacian laplacian, double[] degrees)
    {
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
