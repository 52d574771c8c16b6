using H2Sync.Graphs;
using H2Sync.Sampling;

namespace H2Sync.Compiler.Emit.Controllers.Step;

/// <summary>Whom the nodes of a unit listen to, one node after another.</summary>
internal sealed class LinkTable
{
    public LinkTable(SampledDesign design, IReadOnlyList<int> nodes)
    {
        Adjacency links = design.Network.Adjacency;
        foreach (int node in nodes)
        {
            for (int slot = links.Starts[node]; slot < links.Starts[node + 1]; slot++)
            {
                Senders.Add(links.Sources[slot] + 1);
                Weights.Add(design.Precision.Round(design.CouplingPerStep * links.Weights[slot]));
            }

            MaxNeighbours = Math.Max(MaxNeighbours, Senders.Count - Starts[Starts.Count - 1]);
            Starts.Add(Senders.Count);
        }

        HasOneWeight = Weights.TrueForAll(weight => weight == Weights[0]);
    }

    /// <summary>Where each node's neighbours begin, and at the end their number.</summary>
    public List<int> Starts { get; } = [0];

    public List<int> Senders { get; } = [];

    /// <summary>h k a_ij.</summary>
    public List<double> Weights { get; } = [];

    public bool HasOneWeight { get; }

    public int MaxNeighbours { get; }
}
