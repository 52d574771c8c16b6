using System.CommandLine;
using H2Sync.Cli.Output;
using H2Sync.Nats;

namespace H2Sync.Cli.Deployment;

internal sealed class WatchCommand
{
    private const int JsonVersion = 1;
    private const string ClearScreen = "\e[H\e[J";

    private readonly FleetOptions fleet = new();

    public static Command Create()
    {
        var watch = new WatchCommand();
        return watch.fleet.CreateCommand("watch", "Show which nodes of a running fleet are live, and how far their references disagree.")
            .Runs(watch.RunAsync)
            .WithExamples(
                "h2sync watch ring.h2net --nats nats://localhost:4222",
                "h2sync watch ring.h2net --nats nats://localhost:4222 --format json --duration 10");
    }

    private static void PrintJson(Terminal terminal, FleetView view) => JsonOutput.WriteDocument(terminal.OutputStream, JsonVersion, json =>
    {
        json.WriteNumber("tick", view.Tick);
        json.WriteNumber("live", view.Live);
        json.WriteNumberOrNull("disagreement", view.Disagreement);
        json.WriteNumber("ignoredPackets", view.Ignored);
        json.WriteObjects("nodes", view.Nodes, node =>
        {
            json.WriteString("name", node.Name);
            json.WriteString("state", node.State);
            json.WriteNumber("packets", node.Packets);
            LiveText.WriteVector(json, "target", node.Target);
        });
    });

    private static void PrintText(Terminal terminal, SampledDesign design, FleetView view)
    {
        var page = TextPage.For(terminal, terminal.OutputStream);
        page.Line(terminal.OutputIsTerminal ? ClearScreen : "");
        page.Heading($"{design.Network.Name} at {LiveText.Time(view.Tick, design.Period)} UTC");
        page.Fact("live", $"{Invariant.Integer(view.Live)} of {Invariant.Integer(view.Nodes.Count)}");
        page.Fact("disagreement", Cell(view.Disagreement, 3), "between the outputs that live nodes aim for");
        page.Fact("ignored packets", Invariant.Integer(view.Ignored));
        page.Line();

        // Of a large fleet, those in trouble are the ones to see.
        int hidden = Math.Max(0, view.Nodes.Count - TextPage.MostNodesListed);
        IEnumerable<NodeView> shown = hidden == 0 ? view.Nodes : view.Nodes.OrderBy(node => node.Target is not null).SkipLast(hidden);
        IReadOnlyList<string> outputs = design.Network.Nodes[0].Agent.OutputNames;
        page.Table(
            ["node", "state", "packets", .. outputs],
            textColumns: 2,
            shown.Select(node => (string[])
                [node.Name, node.State, Invariant.Integer(node.Packets), .. outputs.Select((_, i) => Cell(node.Target?[i], 6))]));
        if (hidden > 0)
        {
            page.Line($"  and {Invariant.Count(hidden, "more node")}; --format json lists them all");
        }

        page.Finish();
    }

    private static string Cell(double? value, int digits) => value is { } number ? Invariant.Rounded(number, digits) : "-";

    private async Task<int> RunAsync(CommandContext context)
    {
        SampledDesign design = fleet.Load(context).Design!.Sampled!;
        NodeHostOptions options = fleet.HostOptions(context);
        var monitor = new FleetMonitor(design, options.SubjectPrefix);
        var clock = new TickClock(options.Clock, design.Period);

        await using NatsTransport transport = fleet.CreateTransport(context);
        await transport.ConnectAsync(context.CancellationToken);
        await using IAsyncDisposable subscription = await transport.SubscribeAsync(
            Subjects.OfAll(options.SubjectPrefix, design.Network.Name),
            (subject, bytes) => monitor.Receive(subject, bytes, clock.Now),
            context.CancellationToken);

        using CancellationTokenSource lifetime = fleet.Lifetime(context);
        while (!lifetime.IsCancellationRequested)
        {
            // The end cuts the wait short, so that there is always a last report.
            await Task.Delay(TimeSpan.FromSeconds(fleet.Interval(context)), lifetime.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (fleet.WantsJson(context))
            {
                PrintJson(context.Terminal, monitor.Look(clock.Now));
            }
            else
            {
                PrintText(context.Terminal, design, monitor.Look(clock.Now));
            }
        }

        return ExitCode.Success;
    }
}
