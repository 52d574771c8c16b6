namespace H2Sync.Tests;

public class DesignerTests
{
    [Fact]
    public void Nodes_with_equal_numbers_share_one_design()
    {
        NetworkDesign design = Examples.Ring().Design();

        Assert.Same(design["n1"].Shared, design["n4"].Shared);
        Assert.NotSame(design["n1"].Shared, design["n2"].Shared);
    }

    [Fact]
    public void Nodes_that_differ_are_told_apart_though_their_hashes_are_equal()
    {
        AgentModel cart = RobustNetworks.Cart(1);
        NetworkModel network = Examples
            .Path(Exosystem.Constant(), cart, cart with { Robust = false }, cart, cart with { Robust = false })
            .With(new NetworkSettings { Reject = [LoadMode.Constant] });

        NetworkDesign design = network.Design();

        Assert.Single(network.Nodes.Select(node => new AgentProblem(node.Agent, network).GetHashCode()).Distinct());
        Assert.Equal([true, false, true, false], design.Agents.Select(agent => agent.InternalModel is not null));
        Assert.Equal(2, design.Agents.Distinct().Count());
    }

    [Fact]
    public void Agents_are_compared_and_hashed_by_value()
    {
        static AgentModel Limited(double mass) => Examples.Cart(mass) with { InputLimits = [new(-1, 1)] };

        Assert.Equal((Limited(2), Limited(2).GetHashCode()), (Limited(2), Limited(2).GetHashCode()));
        Assert.Equal(3, new[] { Limited(2), Limited(3), Examples.Cart(2), Examples.Cart(2) with { InputLimits = [] } }.Distinct().Count());
        Assert.InRange(Enumerable.Range(1, 1000).Select(mass => Examples.Cart(mass).Plant.GetHashCode()).Distinct().Count(), 990, 1000);
    }

    [Fact]
    public void An_agents_own_settings_replace_those_of_the_network()
    {
        AgentModel cart = Examples.Cart();
        NetworkModel network = Examples.Path(Examples.CartsAtRest, cart, cart with { Epsilon = 0, Sigma = 0.5, Decay = 3 });

        NetworkDesign design = network.With(new NetworkSettings { Epsilon = 0.1, Decay = 1 }).Design();

        Assert.Equal([(0.1, 0), (0, 0.5)], design.Nodes.Select(node => (node.Epsilon, node.Sigma)));
        Assert.InRange(design["a"].SlowestPole.Real, -3, -1);
        Assert.True(design["b"].SlowestPole.Real < -3);
    }

    [Fact]
    public void Results_do_not_depend_on_threads()
    {
        var builder = new NetworkBuilder("Fleet", Examples.Ring().Exosystem);
        for (int i = 0; i < 300; i++)
        {
            builder.AddNode($"n{i}", Examples.Drive(1 + 0.01 * i, 1 + 0.01 * i));
        }

        NetworkModel network = builder.AddGraph(Topology.Cycle).Build(new NetworkSettings { Epsilon = 0.001 });

        NetworkDesign parallel = network.Design();

        AgentDesign[] agents =
        [
            .. network.Nodes.Select(
                node => AgentDesigner.Run(new(node.Agent, network), postpones: false, default).Design!),
        ];
        var serial = new NetworkDesign(network, agents, Graphs.Spectrum.LambdaMax(network.Adjacency));
        Assert.Equal((serial.Cost, serial.Bound, serial.Optimum), (parallel.Cost, parallel.Bound, parallel.Optimum));
        Assert.Equal(serial.Agents.SelectMany(agent => agent.F.Data), parallel.Agents.SelectMany(agent => agent.F.Data));
    }

    [Fact]
    public void The_cache_is_keyed_by_numbers_and_not_by_names()
    {
        var cache = new DesignCache();
        DesignOutcome Run(Exosystem exosystem, AgentModel agent) => Designer.Run(Examples.Path(exosystem, agent), cache, default);

        Run(Examples.CartsAtRest, Examples.Cart());
        Run(new Exosystem(M("0"), M("1; 0")), Examples.Cart() with { Name = "Other" });
        Assert.Equal(1, cache.Misses);

        Assert.Equal(2, Run(new Exosystem(M("0"), M("2; 0")), Examples.Cart()).Design!["a"].Pi[0, 0]);
        Run(Examples.CartsAtRest, Examples.Cart() with { Effort = 1 });
        Run(Examples.CartsAtRest, Examples.Cart(0));
        Assert.Contains("'Other'", Run(Examples.CartsAtRest, Examples.Cart(0) with { Name = "Other" }).Errors[0].Message);
        Assert.Equal(4, cache.Misses);
    }

    [Fact]
    public void The_cache_forgets_what_is_not_in_use()
    {
        var cache = new DesignCache(capacity: 10_000);
        void Run(double mass) => Designer.Run(Examples.Path(Examples.CartsAtRest, Examples.Cart(0.5), Examples.Cart(mass)), cache, default);

        Enumerable.Range(1, 20).ToList().ForEach(mass => Run(mass));
        Assert.Equal(21, cache.Misses);
        Run(1);
        Assert.Equal(22, cache.Misses);
    }

    [Fact]
    public void A_single_node_has_nobody_to_disagree_with()
    {
        NetworkDesign design = Examples.Path(Examples.CartsAtRest, Examples.Cart()).Design();

        Assert.Equal((0, 0, 0, double.PositiveInfinity), (design.Cost, design.Bound, design.LambdaMax, design.AgreementRate));
    }

    [Fact]
    public void An_agent_without_disturbances_costs_nothing()
    {
        var quiet = new AgentModel(M("0"), M("1"), M("1"), M("1")) { Effort = 1, Noise = 1 };

        NetworkDesign design = Examples.Path(Exosystem.Constant(), quiet, quiet).Design();

        Assert.Equal((0, 0.001), (design.Cost, design["a"].Sigma));
    }

    [Fact]
    public void Results_cannot_be_changed()
    {
        NodeDesign node = Examples.Ring().Design()["n1"];

        node.F.Clear();

        Assert.NotEqual(0, node.F[0, 0]);
        Assert.Throws<NotSupportedException>(() => ((IList<System.Numerics.Complex>)node.ControllerPoles)[0] = 0);
    }

    [Fact]
    public void The_margins_are_the_least_eigenvalues_of_the_weights() =>
        Assert.Equal(new AssumptionMargins(3, 1.5), AssumptionMargins.Of(
            Examples.Path(Examples.CartsAtRest, Examples.Cart() with { Effort = 2, Noise = 0.5 }).Design()["a"]));

    [Fact]
    public void Cancellation_stops_the_design() =>
        Assert.Throws<OperationCanceledException>(() => Examples.Ring().Design(new CancellationToken(true)));
}
