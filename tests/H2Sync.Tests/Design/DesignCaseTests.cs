using System.Text.Json;

namespace H2Sync.Tests;

public class DesignCaseTests
{
    [Theory]
    [InlineData("ring")]
    [InlineData("ring_printed")]
    [InlineData("platoon")]
    [InlineData("microgrid")]
    [InlineData("mixed")]
    [InlineData("mixed_directed")]
    public void The_design_matches_SciPy(string name)
    {
        using var json = JsonDocument.Parse(File.ReadAllText(Repository.DesignCase($"{name}.json")));
        JsonElement expected = json.RootElement.GetProperty("networks")[0];

        NetworkDesign design = Examples.Named(name).Design();

        AssertClose(expected.GetProperty("lambdaMax").GetDouble(), design.LambdaMax, 1e-10);
        AssertClose(expected.GetProperty("cost").GetDouble(), design.Cost, 1e-7);
        AssertClose(expected.GetProperty("bound").GetDouble(), design.Bound, 1e-7);
        Assert.Equal(
            expected.GetProperty("nodes").EnumerateArray().Select(node => node.GetProperty("name").GetString()),
            design.Nodes.Select(node => node.Name));
        foreach ((JsonElement wanted, NodeDesign node) in expected.GetProperty("nodes").EnumerateArray().Zip(design.Nodes))
        {
            AssertClose(wanted.GetProperty("cost").GetDouble(), node.Cost, 1e-7);
            AssertClose(wanted.GetProperty("bound").GetDouble(), node.Bound, 1e-7);
            (string, Matrix)[] matrices = [("P", node.P), ("Q", node.Q), ("F", node.F), ("G", node.G), ("Pi", node.Pi), ("Gamma", node.Gamma)];
            foreach ((string key, Matrix actual) in matrices)
            {
                AssertClose(M(wanted.GetProperty(key)), actual, 1e-7);
            }
        }
    }

    [Theory]
    [InlineData("n1", "n4", "-1.0005 -1.7329 -0.7326", "0.3290; 0.0341; 0.0028", 0.6621)]
    [InlineData("n2", "n5", "-1.0005 -1.2345 -0.4951", "0.2804; 0.0193; 0.0007", 0.4379)]
    [InlineData("n3", "n6", "-1.0005 -1.0327 -0.3982", "0.2578; 0.0132; 0.0002", 0.3637)]
    public void With_sigma_0_the_ring_gives_every_figure_that_the_paper_prints(string first, string second, string f, string g, double bound)
    {
        NetworkDesign design = Examples.Ring(sigma: 0).Design();

        foreach (NodeDesign node in new[] { design[first], design[second] })
        {
            Assert.Equal(M(f), node.F.Map(entry => Math.Round(entry, 4)));
            Assert.Equal(M(g), node.G.Map(entry => Math.Round(entry, 4)));
            Assert.Equal(bound, Math.Round(node.Bound, 4));
        }
    }

    [Fact]
    public void With_the_sigma_that_the_paper_states_its_observer_figures_differ()
    {
        NodeDesign node = Examples.Ring().Design()["n1"];

        Assert.Equal(M("0.3345; 0.0355; 0.0020"), node.G.Map(entry => Math.Round(entry, 4)));
        Assert.Equal(0.6814, node.Bound, 4);
    }

    [Fact]
    public void The_ring_reports_its_cost_bound_optimum_and_rates()
    {
        NetworkDesign design = Examples.Ring().Design();

        Assert.Equal(5.852679, design.Cost, 6);
        Assert.Equal(16.3539, design.Bound, 4);
        Assert.Equal(5.852217, design.Optimum, 6);
        Assert.True(design.MeetsPaperTest);
        Assert.Equal((4, false), (design.LambdaMax, design.LambdaMaxIsEstimate));
        AssertClose(1, design.AgreementRate, 1e-12);
        AssertClose(design.Cost, design.Nodes.Sum(node => node.CostShare), 1e-14);
        Assert.Empty(design.Warnings);
    }

    [Fact]
    public void Gamma_between_cost_and_bound_is_met_though_the_papers_test_fails()
    {
        NetworkModel ring = Examples.Ring();

        Assert.False(ring.With(ring.Settings with { Gamma = 6 }).Design().MeetsPaperTest);
        Assert.Null(ring.With(ring.Settings with { Gamma = null }).Design().MeetsPaperTest);
    }
}
