using H2Sync.Compiler;
using H2Sync.Compiler.Binding;
using H2Sync.Margins;
using H2Sync.Sampling;

namespace H2Sync.Benchmarks;

internal sealed class MarginSuite : ISuite
{
    private const int Nodes = 100_000;
    private const int Runs = 5;

    public string Name => "margins";

    public string Description =>
        "what margins add to the design of distinct three-state agents that ask for none, in a warm process";

    public IEnumerable<Figure> Run()
    {
        using var folder = new TemporaryFolder();
        NetworkModel fleet =
            Binder.Bind(SourceFile.Read(DriveFleet.Write(folder, Nodes)), new FileSystemHost()).Networks[0].Model!;
        yield return Slowdown("100,000 agents", fleet);
        yield return Slowdown("100,000 agents with a sample period", fleet.With(fleet.Settings with { Sample = 0.01 }));
    }

    // Margins cannot be switched off, so their work is timed once more by itself and taken off the whole.
    private static Figure Slowdown(string what, NetworkModel fleet)
    {
        NetworkDesign design = fleet.Design();
        double whole = Timing.Median(() => Report(fleet.Design()), Runs);
        double margins = Timing.Median(() => FindMarginsAgain(design), Runs);
        return Figure.AtMost(
            $"{what}: time with margins over without",
            whole / (whole - margins),
            1.2,
            detail: Figure.Durations(whole, whole - margins));
    }

    private static void Report(NetworkDesign design)
    {
        _ = design.Margin;
        _ = design.Sampled?.Margin;
    }

    private static void FindMarginsAgain(NetworkDesign design)
    {
        Parallel.ForEach(design.Agents, agent => MarginEstimate.Of(agent.Gains.InputLoopOn(agent.Model), default));
        _ = new NetworkMargins(design.Network, design.Agents).Worst;
        if (design.Sampled is { Agents: var sampled })
        {
            var loops = new SampledLoop[sampled.Length];
            Parallel.For(0, loops.Length, node => loops[node] = new(sampled[node], mayPostpone: false, default));
            _ = new NetworkMargins(design.Network, loops).Worst;
        }

        MarginCheck.Run(design, mayPostpone: false, [], [], default);
    }
}
