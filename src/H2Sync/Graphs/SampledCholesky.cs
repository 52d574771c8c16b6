using H2Sync.Numerics;

namespace H2Sync.Graphs;

/// <summary>
/// An approximate inverse of a symmetric Laplacian (Kyng and Sachdeva). Eliminating a vertex links all its neighbours to each other;
/// a seeded random tree with the same expected weights stands in for those links, so the graph never grows. Exact on trees and cycles.
/// </summary>
internal sealed class SampledCholesky
{
    // Step s eliminates order[s], whose neighbours then were neighbours[k] with shares[k] of its weight, k from starts[s] to starts[s + 1].
    private readonly List<int> order;
    private readonly List<int> starts;
    private readonly List<int> neighbours;
    private readonly List<double> shares;
    private readonly double[] inversePivots;

    public SampledCholesky(Laplacian laplacian, CancellationToken cancellationToken)
    {
        (order, starts, inversePivots) = (new(laplacian.Size), new(laplacian.Size + 1) { 0 }, new double[laplacian.Size]);
        (neighbours, shares) = (new(laplacian.EntryCount), new(laplacian.EntryCount));
        var graph = new ShrinkingGraph(laplacian);
        var noise = new SeededNoise();

        // Vertices with few links go first, in rounds.
        for (List<int> remaining = [.. Enumerable.Range(0, laplacian.Size)]; remaining.Count > 0;)
        {
            double few = Math.Max(2, remaining.Average(graph.LinkCount));
            remaining.RemoveAll(vertex =>
            {
                cancellationToken.ThrowIfCancellationRequested();
                bool isDue = graph.LinkCount(vertex) <= few;
                if (isDue)
                {
                    Eliminate(graph, vertex, noise);
                }

                return isDue;
            });
        }
    }

    /// <summary>Overwrites b with about L^-1 b. Where L is singular, the last vertex is held at 0.</summary>
    public void Solve(double[] b)
    {
        for (int step = 0; step < order.Count; step++)
        {
            double value = b[order[step]];
            for (int k = starts[step], end = starts[step + 1]; k < end; k++)
            {
                b[neighbours[k]] += shares[k] * value;
            }
        }

        for (int step = order.Count - 1; step >= 0; step--)
        {
            double value = b[order[step]] * inversePivots[step];
            for (int k = starts[step], end = starts[step + 1]; k < end; k++)
            {
                value += shares[k] * b[neighbours[k]];
            }

            b[order[step]] = value;
        }
    }

    private void Eliminate(ShrinkingGraph graph, int vertex, SeededNoise noise)
    {
        int count = graph.Remove(vertex);
        (int[] others, double[] sums) = (graph.Neighbours, graph.NeighbourWeights);
        for (int i = 1; i < count; i++)
        {
            sums[i] += sums[i - 1];
        }

        // From the lightest neighbour up, each is linked to one heavier neighbour, drawn by weight.
        double total = count == 0 ? 0 : sums[count - 1];
        for (int i = 0; i < count; i++)
        {
            double share = (sums[i] - (i == 0 ? 0 : sums[i - 1])) / total, heavier = total - sums[i];
            if (others[i] != graph.Ground)
            {
                neighbours.Add(others[i]);
                shares.Add(share);
            }

            if (i < count - 1)
            {
                int drawn = Array.BinarySearch(sums, i + 1, count - i - 2, sums[i] + noise.Next() * heavier);
                graph.Link(others[i], others[drawn < 0 ? ~drawn : drawn], share * heavier);
            }
        }

        inversePivots[order.Count] = total > 0 ? 1 / total : 0;
        order.Add(vertex);
        starts.Add(neighbours.Count);
    }
}
