using H2Sync.Numerics;

namespace H2Sync.Graphs;

/// <summary>
/// (L x)_i = Leaks[i] x_i + sum of w_ij (x_i - x_j), in compressed rows sorted by source as in <see cref="Adjacency"/>. A leak is the
/// weight of a vertex's links from outside. Taking differences first keeps eigenvalues near 0 accurate.
/// </summary>
internal sealed record Laplacian(int[] Starts, int[] Sources, double[] Weights, double[] Leaks)
{
    public int Size => Leaks.Length;

    public int EntryCount => Starts[Size];

    public static Laplacian Of(Adjacency graph) => new(graph.Starts, graph.Sources, graph.Weights, new double[graph.VertexCount]);

    /// <summary>The diagonal block of one strong component. <paramref name="positions"/> is scratch space, an entry for each vertex.</summary>
    public static Laplacian OfComponent(Adjacency graph, ReadOnlySpan<int> members, int[] labels, int[] positions)
    {
        int[] vertices = members.ToArray();
        Array.Sort(vertices);
        int entries = 0;
        for (int i = 0; i < vertices.Length; i++)
        {
            positions[vertices[i]] = i;
            entries += graph.Starts[vertices[i] + 1] - graph.Starts[vertices[i]];
        }

        var block = new Laplacian(new int[vertices.Length + 1], new int[entries], new double[entries], new double[vertices.Length]);
        for (int i = 0, slot = 0; i < vertices.Length; block.Starts[++i] = slot)
        {
            for (int k = graph.Starts[vertices[i]]; k < graph.Starts[vertices[i] + 1]; k++)
            {
                if (labels[graph.Sources[k]] == labels[vertices[i]])
                {
                    (block.Sources[slot], block.Weights[slot]) = (positions[graph.Sources[k]], graph.Weights[k]);
                    slot++;
                }
                else
                {
                    block.Leaks[i] += graph.Weights[k];
                }
            }
        }

        return block;
    }

    /// <summary>The weight with which one vertex listens to another; 0 if it does not.</summary>
    public double WeightOf(int listener, int source) =>
        Array.BinarySearch(Sources, Starts[listener], Starts[listener + 1] - Starts[listener], source) is >= 0 and var slot ? Weights[slot] : 0;

    /// <summary>The same with the weights (w_ij + w_ji) / 2.</summary>
    public Laplacian Mirror()
    {
        if (IsSymmetric())
        {
            return this;
        }

        var links = new NetworkLink[EntryCount];
        for (int i = 0; i < Size; i++)
        {
            for (int k = Starts[i]; k < Starts[i + 1]; k++)
            {
                links[k] = new NetworkLink(Sources[k], i, Weights[k] / 2, IsDirected: false);
            }
        }

        return Of(new Adjacency(Size, links)) with { Leaks = Leaks };
    }

    public double[] Diagonal()
    {
        double[] diagonal = [.. Leaks];
        for (int i = 0; i < Size; i++)
        {
            for (int k = Starts[i]; k < Starts[i + 1]; k++)
            {
                diagonal[i] += Weights[k];
            }
        }

        return diagonal;
    }

    /// <summary>product = L x.</summary>
    public void Apply(double[] x, double[] product)
    {
        (int[] starts, int[] sources, double[] weights, double[] leaks) = this;
        for (int i = 0, k = 0; i < leaks.Length; i++)
        {
            double own = x[i], sum = leaks[i] * own;
            for (int end = starts[i + 1]; k < end; k++)
            {
                sum += weights[k] * (own - x[sources[k]]);
            }

            product[i] = sum;
        }
    }

    public FlatMatrix ToDense()
    {
        var dense = new FlatMatrix(Size, Size);
        double[] diagonal = Diagonal();
        for (int i = 0; i < Size; i++)
        {
            dense[i, i] = diagonal[i];
            for (int k = Starts[i]; k < Starts[i + 1]; k++)
            {
                dense[i, Sources[k]] = -Weights[k];
            }
        }

        return dense;
    }

    // Going down the rows meets each column's entries in the order in which its own row holds them.
    public bool IsSymmetric()
    {
        int[] next = [.. Starts];
        for (int i = 0; i < Size; i++)
        {
            for (int k = Starts[i]; k < Starts[i + 1]; k++)
            {
                int mirror = next[Sources[k]]++;
                if (mirror == Starts[Sources[k] + 1] || Sources[mirror] != i || Weights[mirror] != Weights[k])
                {
                    return false;
                }
            }
        }

        return true;
    }
}
