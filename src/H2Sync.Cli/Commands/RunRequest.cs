using H2Sync.Simulation;

namespace H2Sync.Cli.Commands;

/// <summary>What to simulate, as the user chose it.</summary>
internal sealed record RunRequest(NetworkDesign Design, Scenario Scenario, SimulationOptions Options, bool WantsMonteCarlo)
{
    /// <summary>Runs the scenario and keeps all of it.</summary>
    public SimulationResult Simulate(CommandContext context)
    {
        using var progress = new ProgressLine(context.Terminal, "Simulating");
        return Design.Simulate(Scenario, Options with { Progress = progress }, context.CancellationToken);
    }

    /// <summary>Null unless the user asked for it.</summary>
    public CostEstimate? EstimateCost(CommandContext context)
    {
        using var progress = new ProgressLine(context.Terminal, "Measuring the cost");
        return WantsMonteCarlo ? MonteCarlo.Run(Design, samples: null, Scenario.Seed, progress, context.CancellationToken) : null;
    }
}
