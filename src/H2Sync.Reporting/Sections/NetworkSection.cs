using H2Sync.Reporting.Graphs;
using H2Sync.Reporting.Plots;

namespace H2Sync.Reporting.Sections;

internal static class NetworkSection
{
    public static void Write(Page page, NetworkDesign design)
    {
        using IDisposable section = page.Section("Network");
        NetworkModel network = design.Network;
        page.Write($"""
            <p>The nodes exchange only their reference v, with a coupling of {Invariant.Rounded(network.Settings.Coupling, 6)}, and agree on a
            trajectory of v′ = S v, z = R v, where S = {Wording.Inline(network.Exosystem.FlatS)} and R = {Wording.Inline(network.Exosystem.FlatR)}.
            The largest eigenvalue of the Laplacian is {(design.LambdaMaxIsEstimate ? "estimated at " : "")}{Invariant.Rounded(design.LambdaMax, 5)}.</p>
            """);
        using IDisposable pair = page.Open("div", "pair");
        var graph = new GraphDrawing(network, page.CancellationToken);
        page.Figure("graph", graph.Draw(), graph.Caption);
        page.Figure("cost-shares", CostPlots.Shares(design), "Each node's share of the cost: its own squared H2 norm times its weighted degree.");
    }
}
