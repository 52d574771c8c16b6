using System.CommandLine;
using H2Sync.Cli.Output;
using H2Sync.Simulation;

namespace H2Sync.Cli.Commands;

internal sealed class SimulateCommand
{
    private readonly RunOptions run = new();
    private readonly Option<string> format = CommandParts.Choice(
        "--format", "A summary, or the signals over time. CSV streams.", "text", "csv", "json");
    private readonly Option<string?> output = CommandParts.Output("Write to this file instead of standard output.");
    private readonly Option<bool> states = new("--states") { Description = "Add the plants' states to the CSV or JSON." };

    public static Command Create()
    {
        var simulate = new SimulateCommand();
        Command command = simulate.run.CreateCommand("simulate", "Run a scenario, and print a summary or the signals over time.");
        Array.ForEach<Option>([simulate.format, simulate.output, simulate.states], command.Add);
        return command.Runs(simulate.Run).WithExamples(
            "h2sync simulate ring.h2net --monte-carlo",
            "h2sync simulate ring.h2net --scenario Start --sampled --format json",
            "h2sync simulate ring.h2net --format csv --intervals 10000 -o run.csv");
    }

    private static void WriteSummary(CommandContext context, RunRequest request, Stream stream)
    {
        CostEstimate? estimate = request.EstimateCost(context);
        using var progress = new ProgressLine(context.Terminal, "Simulating");
        var simulation = SimulationRun.Of(request.Design, request.Scenario, request.Options with { Progress = progress });
        SimulationFrame last = simulation.Frames(FrameUse.Passing, context.CancellationToken).Last();
        progress.Dispose();
        SimulationText.Write(TextPage.For(context.Terminal, stream), simulation, last, estimate);
    }

    private void WriteCsv(CommandContext context, RunRequest request, Stream stream)
    {
        // Rows that scroll past are progress enough, and a progress line would tear them.
        bool scrolls = stream == context.Terminal.OutputStream && context.Terminal.OutputIsTerminal;
        using var progress = new ProgressLine(context.Terminal, "Simulating", isWanted: !scrolls);
        var simulation = SimulationRun.Of(request.Design, request.Scenario, request.Options with { Progress = progress });
        SimulationCsv.Write(stream, request.Design.Network, simulation.Frames(FrameUse.Passing, context.CancellationToken), context.Get(states));
    }

    private void WriteJson(CommandContext context, RunRequest request, Stream stream) =>
        SimulationJson.Write(stream, request.Simulate(context), request.EstimateCost(context), context.Get(states), context.CancellationToken);

    private int Run(CommandContext context)
    {
        RunRequest request = run.Load(context);
        Action<CommandContext, RunRequest, Stream> write = context.Get(format) switch
        {
            "text" when context.Get(states) => throw WrongCall.Because("The summary has no place for --states. Use --format csv or json."),
            "csv" when request.WantsMonteCarlo => throw WrongCall.Because("CSV has no place for --monte-carlo. Use --format text or json."),
            "text" => WriteSummary,
            "csv" => WriteCsv,
            _ => WriteJson,
        };
        context.WriteResult(context.Get(output), stream => write(context, request, stream));
        return ExitCode.Success;
    }
}
