using Xunit.Abstractions;

namespace H2Sync.Embedded.Tests;

/// <summary>The internal model in the emitted C, on machines that differ from their models.</summary>
public sealed class RobustFirmwareTests(ITestOutputHelper output)
{
    private const string Belt = """
        agent Belt {
            state speed, force; input drive in -1..1; disturbance load, jitter
            der(speed) = (force - 5 * speed + 20 * load) / 15
            der(force) = (100 * drive - force) / 0.1
            measure tacho = speed + 0.2 * jitter
            output pace = speed
            effort = 1
        }

        """;

    private static string Microgrid => LateModels.Named("machines/inverters-late");

    [Fact]
    public void The_late_inverters_have_the_cost_that_SciPy_gives() =>
        Assert.Equal(82.65541383054146, Model.From(Microgrid).Sampled.Cost, 1e-7);

    [TheoryNeeding("gcc")]
    [InlineData(Precision.Double, 1e-6)]
    [InlineData(Precision.Single, 0.1)]
    public Task The_C_holds_the_microgrid(Precision precision, double volts) =>
        CheckAsync(precision, volts, underQemu: false);

    [TheoryNeeding(CortexTests.Compiler, "qemu-system-arm")]
    [InlineData(Precision.Double, 1e-6)]
    [InlineData(Precision.Single, 0.1)]
    public Task The_C_holds_the_microgrid_under_QEMU(Precision precision, double volts) =>
        CheckAsync(precision, volts, underQemu: true);

    [FactNeeding("gcc")]
    public async Task Without_the_internal_model_the_same_machines_are_volts_off()
    {
        string plain = Microgrid.Replace("robust", "", StringComparison.Ordinal)
            .Replace("recovery = 150", "", StringComparison.Ordinal);

        Assert.InRange(await OffNominal(Model.From(plain)).ErrorAsync(), 10, 1000);
    }

    [FactNeeding(CortexTests.Compiler)]
    public async Task A_robust_node_takes_at_most_2_KB()
    {
        using var folder = new TemporaryFolder();

        Dictionary<string, int> flash = await CortexTests.CompileAsync(Microgrid, folder);

        output.WriteLine(string.Join("\n", flash));
        int codec = flash["microgrid_network.o"];
        Assert.InRange(flash.Values.Max() + codec, codec + 1, 2048);
    }

    [FactNeeding("gcc")]
    public async Task After_ten_seconds_in_saturation_a_robust_node_recovers_as_fast_as_a_plain_one()
    {
        int plain = await StepsToRecoverAsync("");
        int robust = await StepsToRecoverAsync("robust");

        output.WriteLine($"plain {plain} periods, robust {robust}");
        Assert.InRange(plain, 100, 500);
        Assert.InRange(robust, 100, plain);
    }

    // The belt can reach 20 m/s. It is asked for 40, and then for 1.
    private static async Task<int> StepsToRecoverAsync(string setting)
    {
        string text = Belt + $$"""
            network Net {
                node belt = Belt; link leader -> belt
                follow constant; coupling = 50; sample = 0.01; latency = 0.01
                {{setting}}
                scenario TooFast { duration = 10; leader.v = 40; belt.v = 40 }
            }
            """;
        Fleet fleet = await Fleet.OfAsync(text, Language.C);
        var rig = new Rig(fleet, fleet.Model.Bound.Scenarios[0]);
        for (int step = 0; step < rig.Steps; step++)
        {
            rig.Step();
            Assert.Equal(ControllerStatus.Limited, fleet["belt"].Status);
        }

        fleet["leader"].Start((ulong)rig.Steps, [1]);
        int lastOutside = 0;
        for (int step = 1; step <= 2000; step++)
        {
            rig.Step();
            lastOutside = Math.Abs(rig.Machines[0].Output[0] - 1) > 0.01 ? step : lastOutside;
        }

        return lastOutside;
    }

    // Every parameter is 10% off, each node has a constant load of amperes, and the input is a period late.
    private static Bench OffNominal(Model model)
    {
        double[][] factors = [[1.1, 0.9, 1.1, 0.9, 1.1], [0.9, 1.1, 0.9, 1.1, 0.9], [0.9, 0.9, 1.1, 1.1, 1.1]];
        AgentModel Real(int node)
        {
            Compiler.Binding.NodeGroup group = model.Bound.GroupOf(node);
            double[] arguments = [.. group.ArgumentsOf(0).ToArray().Zip(factors[node], (value, by) => value * by)];
            double[] results = new double[group.Agent.Tape.Instructions.Count];
            group.Agent.Tape.Run(arguments, results);
            return group.Agent.Instantiate(arguments, results);
        }

        return new Bench(model)
        {
            Plants = [Real(0), Real(1), Real(2)],
            Loads = [500, -300, 200],
            Reference = [325, 0],
            Steps = 10_000,
            Judged = 400,
        };
    }

    private async Task CheckAsync(Precision precision, double volts, bool underQemu)
    {
        double error = await OffNominal(Model.From(Microgrid, precision)).ErrorAsync(underQemu);

        output.WriteLine($"{error:G2} V");
        Assert.InRange(error, 0, volts);
    }
}
