using System.CommandLine;
using H2Sync.Cli.Output;
using H2Sync.Simulation;

namespace H2Sync.Cli.Commands;

internal sealed class SimulateCommand
{
    private readonly RunOptions run = new();
    private readonly Option<string> format = CommandParts.Choice("--format", "A summary, or the signals over time. CSV streams.", "text", "csv", "json");
    private readonly Option<string?> output = CommandParts.Output("Write to this file instead of standard output.");
    private readonly Option<bool> states = new("--states") { Description = "Add the plants' states to the CSV or JSON." };

    private readonly Option<bool> monteCarlo = new("--monte-carlo")
    {
        Description = "Also measure the cost under white noise, as a check of the design. For text and JSON.",
    };

    public static Command Create()
    {
        var simulate = new SimulateCommand();
        Command command = simulate.run.CreateCommand("simulate", "Run a scenario, and print a summary or the signals over time.");
        Array.ForEach<Option>([simulate.format, simulate.output, simulate.states, simulate.monteCarlo], command.Add);
        return command.Runs(simulate.Run).WithExamples(
            "h2sync simulate ring.h2net --monte-carlo",
            "h2sync simulate ring.h2net --scenario Start --sampled --format json",
            "h2sync simulate ring.h2net --format csv --intervals 10000 -o run.csv");
    }

    private static CostEstimate EstimateCost(CommandContext context, RunRequest request)
    {
        using var progress = new ProgressLine(context.Terminal, "Measuring the cost");
        return MonteCarlo.Run(request.Design, samples: null, request.Scenario.Seed, progress, context.CancellationToken);
    }

    private int Run(CommandContext context)
    {
        string chosen = context.Get(format)!;
        if (context.Get(monteCarlo) && chosen == "csv")
        {
            throw WrongCall.Because("CSV has no place for the result of --monte-carlo. Use --format text or json.");
        }

        if (context.Get(states) && chosen == "text")
        {
            throw WrongCall.Because("The summary has no place for --states. Use --format csv or json.");
        }

        RunRequest request = run.Load(context);
        context.WriteResult(context.Get(output), stream =>
        {
            CostEstimate? estimate = context.Get(monteCarlo) ? EstimateCost(context, request) : null;

            // Rows that scroll past are progress enough, and a progress line would tear them.
            bool scrolls = chosen == "csv" && stream == context.Terminal.OutputStream && context.Terminal.OutputIsTerminal;
            using var progress = new ProgressLine(context.Terminal, "Simulating", isWanted: !scrolls);
            SimulationOptions options = request.Options with { Progress = progress };
            if (chosen == "json")
            {
                SimulationResult result = request.Design.Simulate(request.Scenario, options, context.CancellationToken);
                progress.Dispose();
                SimulationJson.Write(stream, result, estimate, context.Get(states), context.CancellationToken);
                return;
            }

            var simulation = SimulationRun.Of(request.Design, request.Scenario, options);
            IEnumerable<SimulationFrame> frames = simulation.Frames(reuseMemory: true, context.CancellationToken);
            if (chosen == "csv")
            {
                SimulationCsv.Write(stream, request.Design.Network, frames, context.Get(states));
                return;
            }

            SimulationFrame last = frames.Last();
            progress.Dispose();
            SimulationText.Write(TextPage.For(context.Terminal, stream), simulation, last, estimate);
        });
        return ExitCode.Success;
    }
}
