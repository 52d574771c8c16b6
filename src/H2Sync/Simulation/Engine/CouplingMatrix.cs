using H2Sync.Graphs;

namespace H2Sync.Simulation;

/// <summary>K, the Laplacian times the coupling, in compressed rows over slots. Links that are down have weight 0.</summary>
internal sealed class CouplingMatrix
{
    private readonly Queue<(double Time, int Entry, double Weight, int Change)> changes;
    private readonly Dictionary<int, int> outagesInForce = [];

    public CouplingMatrix(ScenarioPlan plan, NodeLayout layout)
    {
        Adjacency adjacency = layout.Network.Adjacency;
        Starts = new int[layout.SlotCount + 1];
        Sources = new int[adjacency.Starts[layout.SlotCount]];
        Weights = new double[Sources.Length];
        for (int slot = 0, entry = 0; slot < layout.SlotCount; Starts[++slot] = entry)
        {
            int vertex = layout.VertexAt[slot];
            double degree = 0;
            for (int k = adjacency.Starts[vertex]; k < adjacency.Starts[vertex + 1]; k++, entry++)
            {
                Sources[entry] = layout.SlotOf[adjacency.Sources[k]];
                degree += Weights[entry] = layout.Network.Settings.Coupling * adjacency.Weights[k];
            }

            Norm = Math.Max(Norm, 2 * degree);
        }

        List<(double Time, int Entry, double Weight, int Change)> unsorted = [];
        foreach (LinkDown outage in plan.Outages)
        {
            int entry = Starts[layout.SlotOf[outage.Listener]] + outage.PositionInRow;
            unsorted.Add((outage.Start, entry, Weights[entry], +1));
            unsorted.Add((outage.End, entry, Weights[entry], -1));
        }

        changes = new(unsorted.OrderBy(change => change.Time));
    }

    public int Size => Starts.Length - 1;

    public int[] Starts { get; }

    public int[] Sources { get; }

    public double[] Weights { get; }

    /// <summary>The largest row sum of |K| with every link up.</summary>
    public double Norm { get; }

    /// <summary>Counts the times that links failed or returned.</summary>
    public int Version { get; private set; }

    public double NextChange => changes.Count > 0 ? changes.Peek().Time : double.PositiveInfinity;

    /// <summary>Fails and restores the links that are due.</summary>
    public void AdvanceTo(double time)
    {
        while (TimeGrid.IsDue(NextChange, time))
        {
            (_, int entry, double weight, int change) = changes.Dequeue();
            outagesInForce.TryGetValue(entry, out int count);
            outagesInForce[entry] = count + change;
            Weights[entry] = count + change > 0 ? 0 : weight;
            Version++;
        }
    }

    /// <summary>pull_i = -(K v)_i = sum_j k a_ij (v_j - v_i). Differences first, so that nodes that agree get exactly 0.</summary>
    public unsafe void Pull(Rows values, Rows pull, int rows)
    {
        // Two rows at a time share the loads of the indices; an odd last row is paired with itself.
        for (int row = 0; row < rows; row += 2)
        {
            int other = Math.Min(row + 1, rows - 1);
            fixed (double* a = values.Row(row), b = values.Row(other), pullA = pull.Row(row), pullB = pull.Row(other), weights = Weights)
            fixed (int* starts = Starts, sources = Sources)
            {
                for (nint slot = 0, entry = 0, size = Size; slot < size; slot++)
                {
                    double ownA = a[slot], ownB = b[slot], sumA = 0, sumB = 0;
                    for (nint end = starts[slot + 1]; entry < end; entry++)
                    {
                        nint source = sources[entry];
                        sumA += weights[entry] * (a[source] - ownA);
                        sumB += weights[entry] * (b[source] - ownB);
                    }

                    pullA[slot] = sumA;
                    pullB[slot] = sumB;
                }
            }
        }
    }

    /// <summary>Whether no link that is up joins two values further apart than this.</summary>
    public bool Agrees(ReadOnlySpan<double> values, double tolerance)
    {
        for (int slot = 0; slot < Size; slot++)
        {
            for (int entry = Starts[slot]; entry < Starts[slot + 1]; entry++)
            {
                if (Weights[entry] > 0 && Math.Abs(values[Sources[entry]] - values[slot]) > tolerance)
                {
                    return false;
                }
            }
        }

        return true;
    }
}
