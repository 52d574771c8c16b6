using H2Sync.Simulation;
using static H2Sync.Compiler.Tests.Models;

namespace H2Sync.Compiler.Tests;

public class ScenarioTests
{
    [Fact]
    public void Every_statement_reaches_the_scenario()
    {
        Scenario scenario = Valid(WithScenario("""
            let late = 2
            seed = 7; loss = 0.3; delay = 5
            c[i].x = [i; 0] for i in 1..2
            c[1].x = [9 9]
            a.w = [1 2]; leader.v = [3 4]
            disturb a.wind = step(2, at: late)
            disturb c[i] = sine(i, 3, phase: 1) for i in 2..2
            disturb a.jitter = noise
            fail a -- c[1] from 1 to late
            fail leader -> a from duration / 2
            """)).Networks[0].Scenarios[0];
        Assert.Equal(("Run", 8, 7, 0.3, 5), (scenario.Name, scenario.Duration, scenario.Seed, scenario.Loss, scenario.Delay));
        Assert.Equal(
            ["c[1] State 1 0", "c[2] State 2 0", "c[1] State 9 9", "a Estimate 1 2", "leader Reference 3 4"],
            scenario.InitialValues.Select(value => $"{value.Node} {value.Vector} {string.Join(' ', value.Values)}"));
        Assert.Equal(
            [
                new AppliedDisturbance("a", "wind", Disturbance.Step(2, 2)),
                new AppliedDisturbance("c[2]", null, Disturbance.Sine(2, 3, 1)),
                new AppliedDisturbance("a", "jitter", Disturbance.Noise()),
            ],
            scenario.Disturbances);
        Assert.Equal([new("a", "c[1]", false, 1, 2), new LinkOutage("leader", "a", true, 4, double.PositiveInfinity)], scenario.Outages);
    }

    [Theory]
    [InlineData("a.x = «[1 2 3]»", "H2S104", "'Cart' has 2 states")]
    [InlineData("a.v = «1»", "H2S104", "the exosystem has 2 states")]
    [InlineData("a.x = «[1/0 1/0]»", "H2S108", "finite")]
    [InlineData("a.«y» = [1 2]", "H2S101", "'x' (its state)")]
    [InlineData("«b».x = [1 2]; b.v = [1 2]", "H2S101", "no node 'b'")]
    [InlineData("«leader».x = [1 2]", "H2S209", "no plant")]
    [InlineData("a.x = [1 2]; «a.x» = [3 4]", "H2S102", "already set")]
    [InlineData("«c[i]».x = [1 2] for i in 1..9", "H2S202", "'c[3]'")]
    [InlineData("disturb a.«wnd» = step(1)", "H2S101", "did you mean 'wind'?")]
    [InlineData("disturb a = «ramp»(1)", "H2S101", "'step', 'impulse', 'sine' or 'noise'")]
    [InlineData("disturb a = «sine(1)»", "H2S107", "'omega'")]
    [InlineData("disturb a = step(1, at: «-1»)", "H2S108", "0 or above")]
    [InlineData("fail «a -- c[2]» from 1", "H2S209", "no link")]
    [InlineData("fail «a -> leader» from 1", "H2S209", "no link")]
    [InlineData("fail a -- c[1] from 2 to «1»", "H2S108", "later than")]
    [InlineData("loss = «30»", "H2S108", "probability")]
    [InlineData("delay = «0.5»", "H2S108", "whole number")]
    public void A_mistake_gets_one_error(string statements, string id, string words) => AssertOne(WithScenario(statements), id, words);

    [Theory]
    [InlineData("scenario «Run» { }", "duration")]
    [InlineData("scenario Run { duration = 1; «loss» = 0.1 }", "no 'sample'")]
    [InlineData("scenario Run { duration = 1; «leader».v = [0 1] }", "no node listens to the leader")]
    public void A_scenario_must_fit_its_network(string scenario, string words) =>
        AssertOne(Network("node a = Cart(1)\n" + scenario), "H2S209", words);

    private static string WithScenario(string statements) => Network($$"""
        node a = Cart(1); node c[i in 1..2] = Cart(i)
        graph path; link leader -> a; sample = 0.01
        scenario Run {
            duration = 8
            {{statements}}
        }
        """);
}
