namespace H2Sync.Tests;

/// <summary>An editor or a build postpones some figures and reuses others. None of that may show.</summary>
public class CachedDesignTests
{
    [Fact]
    public void After_any_edits_the_results_are_those_of_a_fresh_design()
    {
        HashSet<string> met = [];
        Seeded.Check(30, random =>
        {
            var cache = new DesignCache();
            NetworkModel network = random.Next(4) == 0 ? random.NextRobustNetwork() : random.NextNetwork();
            for (int edit = 0; edit < 6; edit++)
            {
                network = Edited(network, random);
                DesignOutcome cached = Designer.Run(network, cache, default);
                met.UnionWith(cached.Errors.Select(error => $"{error.Fault}"));
                met.UnionWith(cached.Design?.Warnings.Select(warning => $"{warning.Kind}") ?? []);

                Assert.Equal(Results(Designer.Run(network, cache: null, default)), Results(cached));
            }
        });

        Assert.Superset(new HashSet<string> { "GammaNotMet", "SampleTooLong", "ThinMargin" }, met);
    }

    [Fact]
    public void An_edit_of_the_graph_leaves_the_sampled_agents_as_they_are()
    {
        var cache = new DesignCache();
        NetworkModel ring = Examples.Ring();
        SampledDesign Run(double coupling) => Designer
            .Run(ring.With(ring.Settings with { Sample = 0.01, Coupling = coupling }), cache, default)
            .Design!.Sampled!;

        Run(1);

        Assert.Same(Run(2).Agents[0], Run(3).Agents[0]);
    }

    [Fact]
    public void What_no_check_needs_is_postponed_and_can_be_cancelled()
    {
        NetworkDesign design = Designer.Run(Examples.Ring(), new DesignCache(), default).Design!;

        Assert.All(design.Agents, agent => Assert.True(agent is { PostponedCost: not null, IsProvedAmple: true }));
        Assert.ThrowsAny<OperationCanceledException>(() => design.FindOptimum(new CancellationToken(canceled: true)));
        Assert.Equal(Examples.Ring().Design().Optimum, design.Optimum);
    }

    private static NetworkModel Edited(NetworkModel network, Random random) => random.Next(5) switch
    {
        0 => network.With(network.Settings with { Sample = Math.Pow(10, -random.Next(4)) }),
        1 => network.With(network.Settings with { Gamma = random.Next(2) == 0 ? 1e-3 : 1e9 }),
        2 => network.With(network.Settings with { Coupling = 0.1 + random.NextDouble(), Sample = 0.01 }),
        3 => network.With(network.Settings with { Epsilon = 0.1 * random.Next(1, 3) }),
        _ => new NetworkModel(
            network.Name,
            [.. network.Nodes],
            [.. network.Links],
            new Exosystem(network.Exosystem.S, 2 * network.Exosystem.R),
            network.Settings),
    };

    private static List<object?> Results(DesignOutcome outcome)
    {
        List<object?> results = [.. outcome.Errors.Select(error => error.Message)];
        if (outcome.Design is { } design)
        {
            results.AddRange([design.Cost, design.Optimum, design.Margin.Phase, design.Margin.Delay]);
            results.AddRange([design.Sampled?.Cost, design.Sampled?.Margin.Phase, design.Sampled?.Margin.Delay]);
            results.AddRange(design.Warnings.Select(warning => warning.Message));
            results.AddRange(design.Sampled?.Agents.Select(agent => (object)(agent.MG, agent.Pid, agent.Gammad)) ?? []);
        }

        return results;
    }
}
