using H2Sync.Graphs;

namespace H2Sync.Sampling;

/// <summary>The period below which the references are sure to agree, and the rule that gives it.</summary>
internal sealed record ConsensusLimit(double Period, string Rule)
{
    public static ConsensusLimit Of(NetworkDesign design)
    {
        Adjacency links = design.Network.Adjacency;
        double coupling = design.Network.Settings.Coupling;
        double heaviest = 0;
        bool isUndirected = true;
        for (int node = 0; node < links.NodeCount; node++)
        {
            double incoming = 0;
            for (int slot = links.Starts[node]; slot < links.Starts[node + 1]; slot++)
            {
                incoming += links.Weights[slot];
                isUndirected = isUndirected && WeightOf(links, links.Sources[slot], node) == links.Weights[slot];
            }

            heaviest = Math.Max(heaviest, incoming);
        }

        return isUndirected
            ? new(
                2 / (coupling * design.Spectrum.UpperBound),
                $"sample * coupling * lambdaMax ({Invariant.Rounded(design.Spectrum.UpperBound)}) must be below 2")
            : new(1 / (coupling * heaviest), $"sample * coupling * a node's incoming weights ({Invariant.Rounded(heaviest)}) must be below 1");
    }

    /// <summary>The margin keeps a period right at the limit from passing on the round-off in lambdaMax.</summary>
    public bool Allows(double period, Precision precision) => period * (precision == Precision.Single ? 1 + 1e-6 : 1 + 1e-9) < Period;

    private static double WeightOf(Adjacency links, int listener, int source)
    {
        int slot = Array.BinarySearch(links.Sources, links.Starts[listener], links.Starts[listener + 1] - links.Starts[listener], source);
        return slot < 0 ? 0 : links.Weights[slot];
    }
}
