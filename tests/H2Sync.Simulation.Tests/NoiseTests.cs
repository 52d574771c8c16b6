using static H2Sync.Simulation.Tests.Networks;

namespace H2Sync.Simulation.Tests;

public sealed class NoiseTests
{
    [Fact]
    public void The_interval_of_the_ring_holds_its_exact_cost_and_is_narrow()
    {
        CostEstimate estimate = Ring().EstimateCost();
        Assert.True(estimate.Contains(5.852679), estimate.ToString());
        Assert.InRange(estimate.Upper - estimate.Lower, 0.001, 0.02 * 5.852679);
    }

    [Fact]
    public void Intervals_hold_the_cost_as_often_as_they_claim_and_are_no_wider_than_needed()
    {
        // One node with one output gives the most skewed samples that there are.
        NetworkDesign design = Convoy(nodes: 1);
        CostEstimate[] estimates = [.. Enumerable.Range(0, 200).Select(seed => design.EstimateCost(samples: 1000, seed))];
        Assert.InRange(estimates.Count(estimate => !estimate.Contains(design.Cost)), 0, 6);

        // A third of a 99% interval is one of 63%.
        Assert.InRange(estimates.Count(estimate => Math.Abs(estimate.Value - design.Cost) < (estimate.Upper - estimate.Value) / 3), 105, 147);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Random_directed_networks_measure_their_cost(int seed)
    {
        NetworkDesign design = Networks.Random(seed);
        Assert.Equal(1, design.EstimateCost(samples: 10_000).Value / design.Cost, 0.05);
    }

    [Theory]
    [InlineData(1.0, 100_000, false)]
    [InlineData(1.0, 3000, true)]
    [InlineData(1e-9, 3000, false)]
    public void The_variance_does_not_depend_on_the_output_step(double mass, int intervals, bool hasWideLimits)
    {
        NetworkDesign design = Convoy(_ => Cart(mass) with { InputLimits = hasWideLimits ? [new(-1e3, 1e3)] : [] }, nodes: 1, sample: null);
        Scenario scenario = new ScenarioBuilder("Noise", 4000).AddDisturbance("n1", Disturbance.Noise(1)).AddDisturbance("n1", Disturbance.Noise(2))
            .Build();
        double meanSquare = design.Stream(scenario, new() { Intervals = intervals }).Average(frame => Math.Pow(frame.Output(0, 0), 2));
        Assert.Equal(1, meanSquare / (3 * design["n1"].Cost), 0.1);
    }

    [Fact]
    public void Limits_act_on_the_noise_between_output_times()
    {
        NetworkDesign design = Convoy(_ => Cart(1) with { InputLimits = [new(-2.5, 2.5)] }, nodes: 1);
        Scenario scenario = new ScenarioBuilder("Noise", 2000).AddDisturbance("n1", Disturbance.Noise()).Build();
        double MeanSize(bool sampled) =>
            design.Stream(scenario, new() { Intervals = 1000, Sampled = sampled }).Average(frame => Math.Abs(frame.Output(0, 0)));
        Assert.Equal(1, MeanSize(sampled: false) / MeanSize(sampled: true), 0.15);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_seed_alone_decides_the_noise(bool sampled)
    {
        NetworkDesign design = Convoy();
        double Final(int seed) => design
            .Stream(new ScenarioBuilder("Noise", 1).SetSeed(seed).AddDisturbance("n2", Disturbance.Noise()).Build(), new() { Sampled = sampled })
            .Last().Output(1, 0);
        Assert.Equal(Final(1), Final(1));
        Assert.NotEqual(Final(1), Final(2));
    }

    [Fact]
    public void Too_few_samples_for_a_sound_interval_are_refused() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => Convoy().EstimateCost(samples: 50));
}
