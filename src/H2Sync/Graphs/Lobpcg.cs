using H2Sync.Numerics;

namespace H2Sync.Graphs;

/// <summary>
/// The smallest eigenvalue of a symmetric Laplacian, by Knyazev's locally optimal preconditioned iteration: each step takes the best
/// vector in the span of the current one, its preconditioned residual and the last step. The value falls toward the eigenvalue.
/// </summary>
internal static class Lobpcg
{
    private const double Exact = 1e-13;
    private const double GoodEstimate = 1e-6;

    // Entries of L to go through for an exact value before an estimate will do; and steps to take at most for that.
    private const double WorkForExactValue = 1e8;
    private const int MaxSteps = 3000;
    private const int MaxEstimateSteps = 60;

    /// <summary>The smallest eigenvalue, other than that of <paramref name="nullVector"/> if one is given.</summary>
    public static (double Value, bool IsEstimate) Smallest(Laplacian laplacian, double[]? nullVector, CancellationToken cancellationToken)
    {
        int n = laplacian.Size, exactSteps = (int)Math.Min(MaxSteps, WorkForExactValue / (laplacian.EntryCount + 8.0 * n));
        double[] x = new SeededNoise().Vector(n), direction = new double[n], lastStep = new double[n], product = new double[n];
        List<double[]> basis = [];
        if (nullVector is not null)
        {
            Extend(basis, nullVector);
        }

        int fixedCount = basis.Count;
        SampledCholesky? preconditioner = null;
        for (int step = 0; ; step++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            basis.RemoveRange(fixedCount, basis.Count - fixedCount);
            Extend(basis, x);
            laplacian.Apply(x, product);
            double value = Vectors.Dot(x, product);
            Vectors.AddScaled(-value, x, product);
            if (Vectors.Norm(product) <= 1e-11 * value)
            {
                return (value, false);
            }

            // r'L^-1 r is the error of the value, times the relative gap to the next eigenvalue.
            product.CopyTo(direction, 0);
            (preconditioner ??= new SampledCholesky(laplacian, cancellationToken)).Solve(direction);
            double error = Math.Abs(Vectors.Dot(product, direction)) / value;
            if (error <= Exact || (step >= exactSteps && (error <= GoodEstimate || step >= MaxEstimateSteps)))
            {
                return (value, !(error <= Exact));
            }

            Extend(basis, direction);
            Extend(basis, lastStep);
            double[] weights = LowestCombination(laplacian, basis.GetRange(fixedCount, basis.Count - fixedCount), product);
            Array.Clear(product, 0, n);
            for (int k = 1; k < weights.Length; k++)
            {
                Vectors.AddScaled(weights[k], basis[fixedCount + k], product);
            }

            (lastStep, product) = (product, lastStep);
            Vectors.Scale(weights[0], x);
            Vectors.AddScaled(1, lastStep, x);
        }
    }

    // Makes a vector orthonormal to the basis and adds it, unless nothing of it remains.
    private static void Extend(List<double[]> basis, double[] vector)
    {
        double length = Vectors.Norm(vector);
        for (int pass = 0; pass < 2; pass++)
        {
            foreach (double[] known in basis)
            {
                Vectors.AddScaled(-Vectors.Dot(known, vector), known, vector);
            }

            double remaining = Vectors.Norm(vector);
            if (remaining > 0.5 * length)
            {
                Vectors.Scale(1 / remaining, vector);
                basis.Add(vector);
                return;
            }

            length = remaining;
        }
    }

    private static double[] LowestCombination(Laplacian laplacian, List<double[]> basis, double[] scratch)
    {
        var projected = new FlatMatrix(basis.Count, basis.Count);
        for (int i = 0; i < basis.Count; i++)
        {
            laplacian.Apply(basis[i], scratch);
            for (int j = i; j < basis.Count; j++)
            {
                projected[i, j] = projected[j, i] = Vectors.Dot(basis[j], scratch);
            }
        }

        // The Schur vectors of a symmetric matrix are its eigenvectors.
        var schur = new SchurForm(projected);
        int lowest = 0;
        for (int i = 1; i < basis.Count; i++)
        {
            lowest = schur.T[i, i] < schur.T[lowest, lowest] ? i : lowest;
        }

        return schur.InverseBasis.Row(lowest).ToArray();
    }
}
