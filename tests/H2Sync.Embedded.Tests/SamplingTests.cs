using System.Text.RegularExpressions;
using H2Sync.Compiler.Diagnostics;
using H2Sync.Numerics;
using H2Sync.Sampling;
using MathNet.Numerics.LinearAlgebra;

namespace H2Sync.Embedded.Tests;

public sealed class SamplingTests
{
    private const string Integrator = """
        agent Tank {
            A = [0]; B = [1]; E = [1 0]; C1 = [1]; D1 = [0 1]; C2 = [1]
            effort = 1
        }

        """;

    [Theory]
    [InlineData("link a -- b; coupling = 100; sample = 0.01", "lambdaMax (2) must be below 2", 0.005)]
    [InlineData("link a -> b weight 300; sample = 0.004", "incoming weights (300) must be below 1", 0.002)]
    [InlineData("link a -- b; coupling = 0.01; sample = 2.5", "node 'a' is unstable", 1)]
    [InlineData("link a -- b; coupling = 1e-300; sample = 1e200", "node 'a' is unstable", 1)]
    public void A_period_that_is_too_long_is_refused_with_one_that_works(string settings, string reason, double working)
    {
        NetworkModel network = Model.Compile(Tanks(settings)).File.Networks[0].Model!;

        SampleTooLongException error = Assert.Throws<SampleTooLongException>(() => network.Design());

        Assert.Contains(reason, error.Message, StringComparison.Ordinal);
        Assert.EndsWith($"sample = {Invariant.Exact(working)} works", error.Message, StringComparison.Ordinal);
        Assert.NotNull(network.With(network.Settings with { Sample = error.WorkingPeriod }).Design().Sampled);
    }

    [Theory]
    [InlineData("link a -- b", "lambdaMax", "0.2", 2)]
    [InlineData("link a -> b; link b -> a", "lambdaMax", "0.2", 2)]
    [InlineData("link a -> b weight 3; link b -> a", "largest inflow", "0.3", 1)]
    [InlineData("link leader -> a; link a -- b", "largest inflow", "0.2", 1)]
    public void The_report_states_the_consensus_rule_that_is_enforced(
        string links, string measure, string figure, int bound)
    {
        NetworkDesign design = Model.From(Tanks($"{links}; sample = 0.1")).Design;
        NetworkModel tooSlow = design.Network.With(design.Network.Settings with { Sample = 5 });

        string html = Reporting.HtmlReport.Render(design, design.Simulate());

        string text = System.Net.WebUtility.HtmlDecode(Regex.Replace(html, @"(<[^>]*>|\s)+", " "));
        Assert.Contains(
            $"agree ✓ holds period × coupling × {measure} {figure} < {bound} ", text, StringComparison.Ordinal);
        string refusal = Assert.Throws<SampleTooLongException>(() => tooSlow.Design()).Message;
        Assert.Contains($"must be below {bound}", refusal, StringComparison.Ordinal);
    }

    [Fact]
    public void A_loop_that_only_rounding_breaks_is_refused_in_single_precision()
    {
        // The gain is about 1e50, which is past the largest float.
        string text = Tanks("link a -- b; sample = 0.01").Replace("B = [1]", "B = [1e-50]", StringComparison.Ordinal)
            .Replace("effort = 1", "effort = 1e-100", StringComparison.Ordinal);

        Assert.Empty(Model.Compile(text).Diagnostics);
        Diagnostic error = Assert.Single(Model.Compile(text.Replace("sample", "precision = single; sample", StringComparison.Ordinal)).Diagnostics);
        Assert.Contains("precision = double", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_sampled_cost_of_an_integrator_is_the_sum_of_its_impulse_responses()
    {
        // F = -1 and G = 1: x+ = x + h (d1 - w), w+ = w - h w + h (x + d2 - w).
        const double H = 0.25;
        double sum = 0;
        foreach ((double x0, double w0) in new[] { (H, 0.0), (0.0, H) })
        {
            for ((double x, double w, int step) = (x0, w0, 0); step < 500; (x, w, step) = (x - H * w, w + H * (x - 2 * w), step + 1))
            {
                sum += x * x / H;
            }
        }

        Assert.Equal(2 * sum, Model.From(Tanks("link a -- b; sample = 0.25")).Sampled.Cost, 1e-12);
    }

    [Theory]
    [InlineData("ring")]
    [InlineData("platoon")]
    [InlineData("microgrid")]
    [InlineData("mixed")]
    [InlineData("mixed_directed")]
    public void The_sampled_cost_tends_to_the_continuous_one(string model)
    {
        NetworkDesign design = Model.Compile(Model.TextOf(model)).Networks[0].Design!;
        double Gap(double period) => Math.Abs(Sampler.Run(design, period, Precision.Double, default).Design!.Cost / design.Cost - 1);
        double period = (design.Sampled?.Period ?? 1e-3) / 100;

        Assert.InRange(Gap(period), 0, 0.01);
        Assert.InRange(Gap(period / 10), 0, Gap(period) / 5);
    }

    [Theory]
    [InlineData("microgrid", 50e-6)]
    [InlineData("mixed", 1e-3)]
    [InlineData("mixed_directed", 1e-3)]
    public void The_discrete_regulator_equations_hold(string model, double period)
    {
        NetworkDesign design = Model.Compile(Model.TextOf(model)).Networks[0].Design!;
        SampledDesign sampled = Sampler.Run(design, period, Precision.Double, default).Design!;

        Assert.All(sampled.Agents, agent =>
        {
            FlatMatrix ad = ZeroOrderHold.Of(agent.Plant.A, sampled.Period).Ad;
            Numbers.AssertClose((agent.Pid * sampled.Sd).Data, (ad * agent.Pid + agent.MB * agent.Gammad).Data, 1e-12);
            Numbers.AssertClose(design.Network.Exosystem.FlatR.Data, (agent.Plant.C2 * agent.Pid + agent.Plant.D2 * agent.Gammad).Data, 1e-10);
        });
    }

    [Fact]
    public void An_output_that_a_held_input_cannot_follow_is_a_warning_with_its_size()
    {
        // z = (x, u) can follow (sin, cos) only while u changes continuously.
        const string Text = """
            agent Tank { A = [0]; B = [1]; E = [1 0]; C1 = [1]; D1 = [0 1]; C2 = [1; 0]; D2 = [0; 1] }
            network Tanks { node a = Tank(); node b = Tank(); link a -- b; S = [0 1; -1 0]; R = eye(2); sample = 0.1 }
            """;

        NetworkDesign design = Model.From(Text).Design;

        // The held input lags by half a period, and least squares splits that between the two outputs.
        Assert.Equal(0.025, design.Sampled!.Mismatch, 1e-3);
        Assert.Contains(
            "0.025", Assert.Single(design.Warnings, warning => warning.Kind == DesignWarningKind.SampledMismatch).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_sine_whose_rounding_makes_it_drift_is_a_warning()
    {
        string text = Tanks("link a -- b; precision = single; sample = 1e-4")
            .Replace("follow constant", "follow sine(9000)", StringComparison.Ordinal);

        Diagnostic drift = Assert.Single(Model.Compile(text).Diagnostics, found => found.Descriptor.Id == "H2S402");
        Assert.Contains("drifts by 1%", drift.Message, StringComparison.Ordinal);
        Assert.Empty(
            Model.Compile(Model.TextOf("microgrid").Replace("coupling", "precision = single; coupling", StringComparison.Ordinal)).Diagnostics);
    }

    [Fact]
    public void Equal_nodes_share_their_coefficients()
    {
        SampledAgent[] agents = Model.From(Models.Ring).Sampled.Agents;

        Assert.Same(agents[0], agents[3]);
        Assert.Equal(3, agents.Distinct().Count());
    }

    [Fact]
    public void Wrong_calls_for_a_controller_say_what_is_wrong()
    {
        SampledDesign ring = Model.From(Models.Ring).Sampled;
        Vector<double> five = CreateVector.Dense<double>(5);

        Assert.Contains("no node 'n7'", Assert.Throws<ArgumentException>(() => ring.CreateController("n7")).Message, StringComparison.Ordinal);
        Assert.Contains(
            "3 states", Assert.Throws<ArgumentException>(() => ring.CreateController("n1", estimate: five)).Message, StringComparison.Ordinal);
        Assert.Contains(
            "2 values", Assert.Throws<ArgumentException>(() => ring.CreateController("n1", reference: five)).Message, StringComparison.Ordinal);
        Assert.Contains(
            "1 measurement", Assert.Throws<ArgumentException>(() => ring.CreateController("n1").Step(five, [])).Message, StringComparison.Ordinal);
        Assert.Contains("no leader", Assert.Throws<InvalidOperationException>(() => ring.CreateLeader()).Message, StringComparison.Ordinal);
    }

    private static string Tanks(string settings) => Integrator + $"network Tanks {{ node a = Tank(); node b = Tank(); follow constant; {settings} }}";
}
