using System.Numerics;
using H2Sync.Numerics;

namespace H2Sync.Graphs;

/// <summary>The least real part among the eigenvalues of one strong component, leaving out the zero of a component without leaks.</summary>
internal static class SlowestMode
{
    private const int DenseSymmetricUpTo = 64;
    private const int DenseDirectedUpTo = 500;

    public static (double Rate, bool IsEstimate) Of(Laplacian block, CancellationToken cancellationToken)
    {
        bool isRoot = block.Leaks.Max() == 0;
        if (block.Size == 1)
        {
            return (isRoot ? double.PositiveInfinity : block.Leaks[0], false);
        }

        if (Symmetrized(block) is var (symmetric, scales))
        {
            // A dense solver's error is a rounding of the largest eigenvalue, which a very weak link can fall below.
            return block.Size <= DenseSymmetricUpTo && Dense(symmetric.ToDense()) is var rate && rate > 1e-5 * block.Diagonal().Max()
                ? (rate, false)
                : Lobpcg.Smallest(symmetric, isRoot ? scales : null, cancellationToken);
        }

        if (block.Size <= DenseDirectedUpTo)
        {
            // The transpose has the same eigenvalues and other rounding errors, so the two show how sensitive this one is.
            FlatMatrix dense = block.ToDense();
            (double first, double second) = (Dense(dense), Dense(dense.Transpose()));
            if (first > 0 && second > 0)
            {
                return (Math.Min(first, second), Math.Abs(first - second) > 1e-9 * first);
            }
        }

        // The mirror graph has the same rate for a directed cycle or torus, and a lower one wherever each vertex gives the weight it gets.
        return (Lobpcg.Smallest(block.Mirror(), isRoot ? Vectors.Ones(block.Size) : null, cancellationToken).Value, true);

        double Dense(FlatMatrix matrix)
        {
            Complex[] values = Eigenvalues.Of(matrix, cancellationToken);
            return values[values.Length - (isRoot ? 2 : 1)].Real;
        }
    }

    // If every link is returned and some s has s_i^2 w_ij = s_j^2 w_ji, as on any tree, then diag(s) L diag(s)^-1 is symmetric.
    private static (Laplacian Symmetric, double[] Scales)? Symmetrized(Laplacian block)
    {
        if (block.IsSymmetric())
        {
            return (block, Vectors.Ones(block.Size));
        }

        Laplacian symmetric = block with { Weights = new double[block.EntryCount], Leaks = [.. block.Leaks] };
        double[] logScales = [0, .. Enumerable.Repeat(double.NaN, block.Size - 1)];
        for (var queue = new Queue<int>([0]); queue.Count > 0;)
        {
            int i = queue.Dequeue();
            for (int k = block.Starts[i]; k < block.Starts[i + 1]; k++)
            {
                int j = block.Sources[k];
                double ratio = Math.Sqrt(block.WeightOf(j, i) / block.Weights[k]), logScale = logScales[i] - Math.Log(ratio);
                if (ratio == 0 || Math.Abs(logScale - logScales[j]) > 1e-12 * (1 + Math.Abs(logScale)))
                {
                    return null;
                }

                if (double.IsNaN(logScales[j]))
                {
                    logScales[j] = logScale;
                    queue.Enqueue(j);
                }

                symmetric.Weights[k] = block.Weights[k] * ratio;
                symmetric.Leaks[i] += block.Weights[k] - symmetric.Weights[k];
            }
        }

        double largest = logScales.Max();
        return (symmetric, Array.ConvertAll(logScales, logScale => Math.Exp(logScale - largest)));
    }
}
