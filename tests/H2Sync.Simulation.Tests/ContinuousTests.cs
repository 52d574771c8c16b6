using static H2Sync.Simulation.Tests.Networks;

namespace H2Sync.Simulation.Tests;

public sealed class ContinuousTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 25)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Random_networks_match_the_exponential_of_the_whole_closed_loop(int seed)
    {
        NetworkDesign design = Networks.Random(seed);
        AssertExact(design, RandomStart(design, duration: 4, seed).Build(), intervals: 1 + seed * seed % 200, tolerance: 1e-9);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Weights_that_span_seven_decades_need_no_chosen_step(int seed)
    {
        NetworkDesign design = Networks.Random(seed, largestWeight: 1e7);

        // The dense exponential itself is good only to about 1e-16 |K| t.
        AssertExact(design, RandomStart(design, duration: 4, seed).Build(), intervals: 1 + seed % 10, tolerance: 1e-7);
    }

    [Fact]
    public void Many_output_times_are_as_accurate_as_few() =>
        AssertExact(Ring(), RandomStart(Ring(), duration: 0.2).Build(), intervals: 20_000, tolerance: 1e-10);

    [Theory]
    [InlineData(1)]
    [InlineData(500)]
    public void An_agent_with_poles_at_a_hundredth_and_a_million_needs_no_chosen_step(int intervals)
    {
        var stiff = new AgentModel(Matrix([-0.01, 0.01], [0, -1e6]), Matrix([0], [1e6]), Matrix([1, 0]), Matrix([1, 0]), Matrix([0.01], [1]))
        {
            Effort = 1,
            Noise = 1,
        };
        NetworkDesign design = new NetworkBuilder("Stiff", Exosystem.Ramp()).AddNode("a", stiff).AddNode("b", Cart(1)).AddLink("a", "b").Build()
            .Design();
        Assert.InRange(design["a"].ControllerPoles[^1].Real / design["a"].SlowestPole.Real, 1e7, 1e9);
        AssertExact(design, RandomStart(design, duration: 300).Build(), intervals, tolerance: 1e-8);
    }

    [Fact]
    public void A_coupling_of_a_trillion_ends_on_the_mean_of_the_references()
    {
        NetworkDesign design = Ring(nodes: 50, Topology.Path, coupling: 1e12, sample: null);
        SimulationResult run = design.Simulate(RandomStart(design, duration: 10).Build(), new() { Intervals = 10 });
        double Mean(int signal) => Enumerable.Range(0, 50).Average(node => run.Frames[0].Reference(node, signal));
        Assert.All(Enumerable.Range(0, 50), node => Assert.Equal(Mean(0) + 10 * Mean(1), run.Frames[^1].Reference(node, 0), 1e-9));
    }

    [Fact]
    public void A_stiff_graph_too_dense_to_factor_ends_on_the_mean_too()
    {
        NetworkDesign design = Ring(nodes: 520, Topology.Complete, coupling: 1e6, sample: null);
        Scenario scenario = RandomStart(design, duration: 1).Build();
        var plan = new ScenarioPlan(design, scenario);
        Assert.Null(EliminationOrder.TryCreate(new CouplingMatrix(plan, new NodeLayout(plan)), default));

        SimulationResult run = design.Simulate(scenario, new() { Intervals = 2 });
        Assert.Equal(Enumerable.Range(0, 520).Average(node => run.Frames[0].Reference(node, 1)), run.Frames[^1].Reference(7, 1), 1e-10);
    }

    [Fact]
    public void A_sine_reference_keeps_its_amplitude_and_phase_for_an_hour()
    {
        double omega = 100 * Math.PI;
        NetworkDesign design = new NetworkBuilder("Grid", Exosystem.Sine(omega)).AddNode("a", Cart(1)).AddNode("b", Cart(2)).AddLink("a", "b").Build()
            .Design();
        Scenario scenario = new ScenarioBuilder("Hour", 3600.001).SetReference("a", 2, 0).Build();
        Assert.Equal(Math.Cos(omega * 0.001), design.Stream(scenario, new() { Intervals = 7 }).Last().Output(1, 0), 1e-7);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(30)]
    public void Steps_impulses_sines_and_outages_act_at_their_own_times(int intervals)
    {
        NetworkDesign design = Convoy();
        Scenario scenario = RandomStart(design, duration: 3)
            .AddDisturbance("n1", Disturbance.Step(2, at: 0.3), "wind")
            .AddDisturbance("n2", Disturbance.Sine(0.5, 7, phase: 1))
            .AddDisturbance("n3", Disturbance.Impulse(1.5, at: 1.234))
            .FailDirectedLink("leader", "n1", 0.3, 2.05)
            .FailDirectedLink("leader", "n1", 1.234, 1.5)
            .FailLink("n3", "n2", 2.05)
            .Build();
        SimulationResult run = design.Simulate(scenario, new() { Intervals = intervals });

        var plain = new PlainNetwork(design);
        double[] state = plain.StateOf(run.Frames[0], scenario);
        foreach ((double from, double to) in new[] { (0, 0.3), (0.3, 1.234), (1.234, 2.05), (2.05, 3) })
        {
            plain.Disturbance = (node, signal, time) => node == 1 ? 0.5 * Math.Sin(7 * time + 1) : (node, signal) == (0, 0) && from >= 0.3 ? 2 : 0;
            plain.IsUp = (heard, listener) => !(heard == -1 && from is >= 0.3 and < 2.05) && !(listener == 2 && from >= 2.05);
            plain.Kick(state, node: 2, signal: 0, from == 1.234 ? 1.5 : 0);
            plain.Kick(state, node: 2, signal: 1, from == 1.234 ? 1.5 : 0);
            state = plain.ByRungeKutta(state, from, to, steps: 500);
        }

        plain.AssertMatches(state, run.Frames[^1], 1e-9);
    }

    [Theory]
    [InlineData(1, -0.5, 0.8)]
    [InlineData(200, -0.5, 0.8)]
    [InlineData(3, 0, double.PositiveInfinity)]
    [InlineData(3, 0.1, 0.2)]
    public void Limited_inputs_match_a_fine_integration(int intervals, double minimum, double maximum)
    {
        NetworkDesign design = Convoy(node => Cart(1 + node) with { InputLimits = [new(minimum, maximum)] }, nodes: 2);
        Scenario scenario = RandomStart(design, duration: 3).Build();
        SimulationResult run = design.Simulate(scenario, new() { Intervals = intervals });

        var plain = new PlainNetwork(design);
        plain.AssertMatches(plain.ByRungeKutta(plain.StateOf(run.Frames[0], scenario), 0, 3, steps: 15_000), run.Frames[^1], 1e-7);
        Assert.All(run.Nodes, node => Assert.All(node.Inputs.Enumerate(), input => Assert.InRange(input, minimum, maximum)));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Limited_runs_do_not_depend_on_the_output_times(int seed)
    {
        InputLimit[] limits = [new(0, double.PositiveInfinity), new(-0.1, 0.1), new(-1, 0)];
        NetworkDesign design = Networks.Random(seed, limit: limits[seed % 3]);
        Scenario scenario = RandomStart(design, duration: 20, seed).AddDisturbance("n1", Disturbance.Sine(1, omega: 5)).Build();
        var plain = new PlainNetwork(design);
        double[] fine = plain.StateOf(design.Stream(scenario, new() { Intervals = 300 }).Last(), scenario);
        plain.AssertMatches(fine, design.Stream(scenario, new() { Intervals = 1 }).Last(), 1e-9);
    }

    [Fact]
    public void A_limit_that_is_touched_only_between_two_output_times_still_acts()
    {
        AgentModel quick = Cart(1e-4) with { InputLimits = [new(-1, 1)] };
        NetworkDesign design = Convoy(_ => quick, nodes: 1, sample: null);
        Scenario scenario = new ScenarioBuilder("Knock", 0.2).SetState("n1", 3, 0).Build();
        SimulationResult coarse = design.Simulate(scenario, new() { Duration = 100, Intervals = 1 });
        Assert.Equal(1, coarse["n1"].PeakInputs[0]);

        var plain = new PlainNetwork(design);
        SimulationResult run = design.Simulate(scenario, new() { Duration = 0.05, Intervals = 1 });
        plain.AssertMatches(plain.ByRungeKutta(plain.StateOf(run.Frames[0], scenario), 0, 0.05, steps: 20_000), run.Frames[^1], 1e-6);
    }

    [Fact]
    public void The_peak_of_a_fast_transient_is_found_between_two_output_times()
    {
        NetworkDesign design = Convoy(_ => Cart(1e-4), nodes: 1, sample: null);
        Scenario scenario = new ScenarioBuilder("Knock", 100).AddDisturbance("n1", Disturbance.Impulse(1, at: 0.01), "wind").Build();
        double peak = design.Simulate(scenario, new() { Duration = 0.1, Intervals = 10_000 })["n1"].Inputs.Enumerate().Max(Math.Abs);
        SimulationResult coarse = design.Simulate(scenario, new() { Intervals = 10 });
        Assert.True(coarse["n1"].Inputs.Enumerate().Max(Math.Abs) < 1e-6 * peak);
        Assert.Equal(peak, coarse["n1"].PeakInputs[0], 0.005 * peak);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_unstable_plant_that_its_limits_cannot_hold_is_named(bool sampled)
    {
        var pendulum = new AgentModel(Matrix([50.0]), Matrix([1.0]), Matrix([1.0]), Matrix([1.0]), Matrix([1.0])) { Effort = 1, Noise = 1 };
        NetworkDesign design = Convoy(node => node == 1 ? pendulum with { InputLimits = [new(-1, 1)] } : Cart(1), sample: 0.001);
        Scenario scenario = new ScenarioBuilder("Fall", 30).SetState("n2", 1).Build();
        string message = Assert.Throws<H2SyncException>(() => design.Simulate(scenario, new() { Sampled = sampled })).Message;
        Assert.Contains("node 'n2' grows past every number", message);
        Assert.Contains("widen the limits", message);
    }

    private static void AssertExact(NetworkDesign design, Scenario scenario, int intervals, double tolerance)
    {
        SimulationResult run = design.Simulate(scenario, new() { Intervals = intervals });
        var plain = new PlainNetwork(design);
        double[] start = plain.StateOf(run.Frames[0], scenario);
        foreach (SimulationFrame frame in new[] { run.Frames[1], run.Frames[^1] })
        {
            double[] expected = plain.Exactly(start, frame.Time);
            plain.AssertMatches(expected, frame, tolerance);
        }

        Assert.Equal(plain.Inputs(start, 0)[0], run.Nodes[0].Input(0, 0), 1e-10);
    }
}
