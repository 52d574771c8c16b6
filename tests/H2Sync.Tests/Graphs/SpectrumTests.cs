using H2Sync.Graphs;

namespace H2Sync.Tests;

public class SpectrumTests
{
    [Theory]
    [InlineData(Topology.Cycle, 5)]
    [InlineData(Topology.Cycle, 1999)]
    [InlineData(Topology.Path, 2)]
    [InlineData(Topology.Path, 2000)]
    [InlineData(Topology.Star, 2000)]
    [InlineData(Topology.Complete, 200)]
    [InlineData(Topology.Grid, 1600)]
    public void Up_to_2000_nodes_both_eigenvalues_are_exact(Topology topology, int nodes)
    {
        Adjacency graph = Shaped(topology, nodes);
        (SpectralValue largest, SpectralValue second) = (Spectrum.LambdaMax(graph), Spectrum.Connectivity(graph));

        AssertClose(Known(topology, nodes).Largest, largest.Value, 1e-10);
        AssertClose(Known(topology, nodes).Second, second.Value, 1e-9);
        Assert.Equal((false, false), (largest.IsEstimate, second.IsEstimate));
    }

    [Theory]
    [InlineData(Topology.Cycle, 20_001)]
    [InlineData(Topology.Path, 20_000)]
    [InlineData(Topology.Star, 100_000)]
    [InlineData(Topology.Grid, 10_000)]
    public void Above_that_an_estimate_comes_with_a_true_bound(Topology topology, int nodes)
    {
        Adjacency graph = Shaped(topology, nodes);
        SpectralValue largest = Spectrum.LambdaMax(graph);

        AssertClose(Known(topology, nodes).Largest, largest.Value, largest.IsEstimate ? 1e-4 : 1e-10);
        Assert.True(largest.UpperBound >= Known(topology, nodes).Largest);
        AssertClose(Known(topology, nodes).Second, Spectrum.Connectivity(graph).Value, 1e-6);
    }

    [Fact]
    public void An_estimate_finds_the_eigenvalue_of_one_slightly_heavier_link()
    {
        // On an endless path with one link of weight w, an eigenvector stays near that link and has the eigenvalue 4 w^2 / (2 w - 1).
        const double Weight = 1.02;
        var path = new Adjacency(
            50_000, [.. Enumerable.Range(1, 49_999).Select(node => new NetworkLink(node - 1, node, node == 20_000 ? Weight : 1, false))]);

        AssertClose(4 * Weight * Weight / (2 * Weight - 1), Spectrum.LambdaMax(path).Value, 1e-4);
    }

    [Fact]
    public void The_papers_bound_does_not_rest_on_an_estimate()
    {
        var builder = new NetworkBuilder("Long", Examples.CartsAtRest);
        AgentModel cart = Examples.Cart();
        Enumerable.Range(0, 3000).ToList().ForEach(i => builder.AddNode($"n{i}", cart));

        NetworkDesign design = builder.AddGraph(Topology.Path).Build().Design();

        Assert.True(design.LambdaMaxIsEstimate);
        AssertClose(3000 * 4 * design["n0"].Bound, design.Bound, 1e-14);
    }

    [Fact]
    public void Random_graphs_agree_with_dense_eigenvalues() => Seeded.Check(60, random =>
    {
        (int nodes, bool isDirected, bool hasLeader) = (random.Next(2, 100), random.Next(2) == 0, random.Next(2) == 0);
        double Weight() => Math.Pow(10, 2 * random.NextDouble() - 1);
        NetworkLink[] links =
        [
            .. Enumerable.Range(1, nodes - 1).Select(node => new NetworkLink(random.Next(node), node, Weight(), isDirected)),
            .. Enumerable.Range(0, random.Next(2 * nodes)).Select(_ => new NetworkLink(random.Next(nodes), random.Next(nodes), Weight(), isDirected))
                .Where(link => link.From != link.To),
            .. hasLeader ? [new NetworkLink(NetworkLink.Leader, 0, Weight(), true)] : Array.Empty<NetworkLink>(),
        ];
        var network = new NetworkModel("", new NetworkNode[nodes], links, Exosystem.Constant(), new());
        Matrix weights = WholeNetwork.WeightsOf(network);
        double[] RealParts(Matrix of) => [.. WholeNetwork.LaplacianOf(of).Evd().EigenValues.Select(value => value.Real).Order()];

        AssertClose(RealParts((weights + weights.Transpose()) / 2)[^1], Spectrum.LambdaMax(network.Adjacency).Value, 1e-10);
        AssertClose(RealParts(weights)[1], Spectrum.Connectivity(network.Adjacency).Value, 1e-8);
    });

    [Fact]
    public void A_long_directed_chain_agrees_at_its_weakest_link()
    {
        var chain = new Adjacency(
            100_000, [.. Enumerable.Range(0, 100_000).Select(node => new NetworkLink(node - 1, node, node == 777 ? 0.25 : 1, true))]);

        Assert.Equal(SpectralValue.Exact(0.25), Spectrum.Connectivity(chain));
    }

    [Theory]
    [InlineData(30, false)]
    [InlineData(5000, true)]
    public void A_directed_cycle_agrees_at_its_known_rate(int nodes, bool isEstimate)
    {
        SpectralValue rate = Spectrum.Connectivity(
            new Adjacency(nodes, [.. Enumerable.Range(0, nodes).Select(node => new NetworkLink(node, (node + 1) % nodes, 1, true))]));

        AssertClose(2 * Math.Pow(Math.Sin(Math.PI / nodes), 2), rate.Value, 1e-9);
        Assert.Equal(isEstimate, rate.IsEstimate);
    }

    [Theory]
    [InlineData(60)]
    [InlineData(400)]
    public void A_platoon_that_looks_ahead_more_than_behind_has_its_true_rate(int nodes)
    {
        // Its eigenvalues are so sensitive that a dense solver returns noise.
        var platoon = new Adjacency(nodes, [.. Enumerable.Range(1, nodes - 1).SelectMany(
            node => new NetworkLink[] { new(node - 1, node, 4, true), new(node, node - 1, 1, true) })]);

        AssertClose(5 - 4 * Math.Cos(Math.PI / nodes), Spectrum.Connectivity(platoon).Value, 1e-8);
    }

    [Fact]
    public void A_very_weak_link_keeps_its_digits() =>
        AssertClose(1e-14, Spectrum.Connectivity(new Adjacency(4, [new(0, 1, 1, false), new(1, 2, 1e-14, false), new(2, 3, 1, false)])).Value, 1e-9);

    private static Adjacency Shaped(Topology topology, int nodes) =>
        new(nodes, [.. TopologyLinks.Pairs(topology, nodes, (int)Math.Sqrt(nodes)).Select(pair => new NetworkLink(pair.From, pair.To, 1, false))]);

    private static (double Second, double Largest) Known(Topology topology, int nodes)
    {
        static double Mode(double fraction) => 4 * Math.Pow(Math.Sin(Math.PI * fraction), 2);
        double side = Math.Sqrt(nodes);
        return topology switch
        {
            Topology.Cycle => (Mode(1.0 / nodes), Mode(Math.Floor(nodes / 2.0) / nodes)),
            Topology.Path => (Mode(0.5 / nodes), Mode(0.5 - 0.5 / nodes)),
            Topology.Star => (1, nodes),
            Topology.Complete => (nodes, nodes),
            _ => (Mode(0.5 / side), 2 * Mode(0.5 - 0.5 / side)),
        };
    }
}
