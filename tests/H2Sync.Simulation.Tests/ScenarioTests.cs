using static H2Sync.Simulation.Tests.Networks;

namespace H2Sync.Simulation.Tests;

public sealed class ScenarioTests
{
    private static ScenarioBuilder Empty => new("Trial", 1);

    [Fact]
    public void A_scenario_that_does_not_fit_the_network_says_where()
    {
        AssertRefused(Empty.SetState("n9", 1, 2), "names the node 'n9', which 'Convoy' does not have");
        AssertRefused(Empty.SetEstimate("n1", 1), "gives 1 value for 'n1.w', but that node has 2 states");
        AssertRefused(Empty.SetReference("leader", 1, 2, 3), "gives 3 values for 'leader.v', but the exosystem has 2 states");
        AssertRefused(Empty.SetState("leader", 1, 2), "the leader has only a reference v");
        AssertRefused(Empty.AddDisturbance("n1", Disturbance.Noise(), "rain"), "'n1.rain', but that node's disturbances are 'wind', 'jitter'");
        AssertRefused(Empty.FailLink("n1", "n3", 0), "fails the link 'n1 -- n3', which 'Convoy' does not have");
        AssertRefused(Empty.FailDirectedLink("n2", "n1", 0), "fails the link 'n2 -> n1'");
        Assert.Contains("listens to one", Assert.Throws<H2SyncException>(() => Ring().Stream(Empty.SetReference("leader", 1, 2).Build())).Message);

        static void AssertRefused(ScenarioBuilder scenario, string words) =>
            Assert.Contains(words, Assert.Throws<H2SyncException>(() => Convoy().Stream(scenario.Build())).Message);
    }

    [Fact]
    public void Values_that_mean_nothing_are_refused_by_the_builder()
    {
        Action[] mistakes =
        [
            () => _ = new ScenarioBuilder("Trial", 0),
            () => Empty.SetState("n1", 1, double.NaN),
            () => Empty.SetLoss(1.1),
            () => Empty.SetLoss(double.NaN),
            () => Empty.SetDelay(-1),
            () => Empty.SetDelay(1001),
            () => Empty.FailLink("a", "b", 2, 2),
            () => Empty.FailLink("a", "b", -1),
            () => Disturbance.Step(double.PositiveInfinity),
            () => Disturbance.Impulse(1, at: -1),
            () => Disturbance.Sine(1, omega: 0),
            () => Disturbance.Noise(-1),
            () => _ = new SimulationOptions { Intervals = 0 },
            () => _ = new SimulationOptions { Duration = double.NaN },
        ];
        Assert.All(mistakes, mistake => Assert.ThrowsAny<ArgumentException>(mistake));
    }

    [Fact]
    public void A_built_scenario_does_not_change_with_its_builder_or_its_arrays()
    {
        double[] values = [1, 2];
        ScenarioBuilder builder = Empty.SetState("n1", values);
        Scenario scenario = builder.Build();
        values[0] = 7;
        builder.SetState("n1", 8, 9);
        Assert.Equal([1.0, 2.0], Convoy().Simulate(scenario)["n1"].States.Row(0));
    }

    [Theory]
    [MemberData(nameof(ContinuousTests.Seeds), MemberType = typeof(ContinuousTests))]
    public void Without_a_scenario_the_nodes_start_apart_and_have_time_to_settle(int seed)
    {
        SimulationResult run = Networks.Random(seed).Simulate();
        Assert.True(run.PeakDisagreement > 0.01);
        Assert.NotNull(run.SettlingTime);
    }

    [Fact]
    public void Without_a_scenario_a_limited_unstable_plant_starts_where_it_can_be_held()
    {
        var pendulum = new AgentModel(Matrix([5.0]), Matrix([1.0]), Matrix([1.0]), Matrix([1.0]), Matrix([1.0]))
        {
            Effort = 1,
            Noise = 1,
            InputLimits = [new(-0.01, 0.01)],
        };
        NetworkDesign design = new NetworkBuilder("Pair", Exosystem.Constant()).AddNode("a", pendulum).AddNode("b", pendulum).AddLink("a", "b")
            .Build().Design();
        Assert.NotNull(design.Simulate().SettlingTime);
    }

    [Fact]
    public void A_lone_agent_without_disturbances_runs_and_costs_nothing()
    {
        var lag = new AgentModel(Matrix([-1.0]), Matrix([1.0]), Matrix([1.0]), Matrix([1.0])) { Effort = 1, Noise = 1 };
        NetworkDesign design = new NetworkBuilder("One", Exosystem.Constant()).AddNode("a", lag).Build(new NetworkSettings { Sample = 0.1 }).Design();
        SimulationFrame last = design.Stream(options: new() { Sampled = true }).Last();
        Assert.Equal(last.Reference(0, 0), last.Output(0, 0), 1e-3);
        Assert.Equal(0, design.Simulate().FinalDisagreement);
        Assert.Equal(0, design.EstimateCost(samples: 1000).Upper);
    }
}
