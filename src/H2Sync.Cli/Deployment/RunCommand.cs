using System.CommandLine;
using H2Sync.Compiler;
using H2Sync.Nats;
using H2Sync.Numerics;
using H2Sync.Simulation;
using MathNet.Numerics.LinearAlgebra;

namespace H2Sync.Cli.Deployment;

internal sealed class RunCommand
{
    private readonly FleetOptions fleet = new();
    private readonly Option<string?> node = new("--node") { Description = "The node to run, or 'leader'.", HelpName = "NAME", Required = true };

    private readonly Option<string?> scenario = new("--scenario")
    {
        Description = "The scenario that gives the initial values. Default: the network's first, or a seeded random start if it has none.",
        HelpName = "NAME",
    };

    public static Command Create()
    {
        var run = new RunCommand();
        return run.fleet.CreateCommand("run", "Run one node in real time against its simulated plant, talking to its neighbours over NATS.", run.node, run.scenario)
            .Runs(run.RunAsync)
            .WithExamples(
                "h2sync run ring.h2net --node n1 --nats nats://localhost:4222",
                "h2sync run platoon.h2net --node leader --nats tls://broker:4222 --creds leader.creds");
    }

    private static NodeHost CreateHost(
        SampledDesign design, ControllerInfo info, Scenario start, ITransport transport, NodeHostOptions options, RunReport report, TerminalLogger logger)
    {
        Vector<double>? Initial(NodeVector vector) => start.InitialValues.LastOrDefault(value => value.Node == info.Node.Name && value.Vector == vector).Values is { } values
            ? CreateVector.DenseOfEnumerable(values)
            : null;

        if (info.Vertex == design.Agents.Length)
        {
            var observed = new ObservedTransport(transport, info, packet =>
                report.Add(packet.Tick, (design.Network.Exosystem.FlatR * new FlatMatrix(info.ReferenceSize, 1, packet.Reference.ToArray())).Data, []));
            return NodeHost.CreateLeader(design.CreateLeader(Initial(NodeVector.Reference)), observed, options, logger);
        }

        double[] state = Initial(NodeVector.State)?.ToArray() ?? new double[design.Network.Nodes[info.Vertex].Agent.StateCount];
        var plant = new SimulatedPlant(design.Agents[info.Vertex], state, report.Add);
        return NodeHost.Create(design.CreateController(info.Node.Name, Initial(NodeVector.Estimate), Initial(NodeVector.Reference)), plant, transport, options, logger);
    }

    private async Task<int> RunAsync(CommandContext context)
    {
        CompiledNetwork compiled = fleet.Load(context);
        SampledDesign design = DeploymentCommands.RequireSampled(compiled.Design!);
        ControllerInfo info = DeploymentCommands.RequireNode(design.Network, context.Get(node)!);
        var report = new RunReport(context.Terminal, design.Network, info, fleet.Interval(context), fleet.WantsJson(context));

        await using NatsTransport transport = fleet.CreateTransport(context);
        using NodeHost host = CreateHost(design, info, ChooseScenario(context, compiled), transport, fleet.HostOptions(context), report, new TerminalLogger(context.Terminal));
        await host.StartAsync(context.CancellationToken);
        using CancellationTokenSource lifetime = fleet.Lifetime(context);
        try
        {
            Task printing = report.PrintAsync(host.Statistics, lifetime.Token);
            await await Task.WhenAny(printing, host.ExecuteTask!);
        }
        finally
        {
            await host.StopAsync(CancellationToken.None);
        }

        report.Summarize(host.Statistics);
        return ExitCode.Success;
    }

    private Scenario ChooseScenario(CommandContext context, CompiledNetwork compiled)
    {
        string? name = context.Get(scenario);
        IReadOnlyList<Scenario> known = compiled.Bound.Scenarios;
        Scenario chosen = known.FirstOrDefault(candidate => name is null || candidate.Name == name) ?? (name is null
            ? DefaultScenario.For(compiled.Design!)
            : throw WrongCall.Because($"'{compiled.Bound.Name}' has no scenario '{name}'. It has {(known.Count == 0 ? "none" : WrongCall.List(known.Select(other => other.Name)))}."));
        if (chosen is not { Disturbances: [], Outages: [], Loss: 0, Delay: 0 })
        {
            context.Terminal.Remark($"Only the initial values of '{chosen.Name}' are used. Its disturbances and network faults are for 'h2sync simulate'.");
        }

        return chosen;
    }
}
