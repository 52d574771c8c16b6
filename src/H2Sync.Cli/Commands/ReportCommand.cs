using System.CommandLine;
using H2Sync.Reporting;
using H2Sync.Reporting.Plots;

namespace H2Sync.Cli.Commands;

internal static class ReportCommand
{
    public static Command Create()
    {
        var run = new RunOptions();
        Option<string?> output = CommandParts.Output("The HTML file to write. A name that ends in .svg gets one picture of the run instead.");
        output.Required = true;
        Command command = run.CreateCommand("report", "Write the design and a run as one HTML file that works offline.");
        command.Add(output);
        return command
            .WithExamples(
                "h2sync report ring.h2net -o ring.html",
                "h2sync report ring.h2net --sampled --duration 30 --monte-carlo -o ring.html",
                "h2sync report ring.h2net -o ring.svg")
            .Runs(context => Run(context, run.Load(context), context.Get(output)!));
    }

    private static int Run(CommandContext context, RunRequest request, string path)
    {
        context.WriteResult(path, stream =>
        {
            CostEstimate? estimate = request.EstimateCost(context);
            SimulationResult result = request.Simulate(context);
            string text;
            using (new ProgressLine(context.Terminal, "Drawing"))
            {
                text = path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase)
                    ? new TimePlots(result, context.CancellationToken).Overview() + "\n"
                    : HtmlReport.Render(request.Design, result, estimate, context.CancellationToken);
            }

            using StreamWriter writer = Terminal.WriterOn(stream);
            writer.Write(text);
        });
        if (path != "-")
        {
            context.Terminal.Remark($"Wrote {path}.");
        }

        return ExitCode.Success;
    }
}
