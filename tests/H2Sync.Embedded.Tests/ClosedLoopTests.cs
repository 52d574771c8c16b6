using System.Text.Json;
using Xunit.Abstractions;

namespace H2Sync.Embedded.Tests;

public sealed class ClosedLoopTests(ITestOutputHelper output)
{
    public static TheoryData<string, Precision> Cases => Models.InBothPrecisions("ring", "platoon", "microgrid");

    [Theory]
    [MemberData(nameof(Cases))]
    public Task CSharp_reaches_the_reference_outputs(string model, Precision precision) => CheckAsync(model, Language.CSharp, precision);

    [TheoryNeeding("gcc")]
    [MemberData(nameof(Cases))]
    public Task C_reaches_the_reference_outputs(string model, Precision precision) => CheckAsync(model, Language.C, precision);

    [Theory]
    [InlineData("ring")]
    [InlineData("platoon")]
    [InlineData("microgrid")]
    public Task The_librarys_controllers_reach_the_reference_outputs(string model) => CheckAsync(model, Language.Runtime, Precision.Double);

    [Fact]
    public async Task The_ring_synchronizes_through_loss_delay_and_failed_measurements()
    {
        var loop = new ClosedLoop(await Fleet.OfAsync(Models.Ring, Language.CSharp));
        var random = new Random(1);
        List<Packet[]> history = [];
        for (int step = 0; step < 4000; step++)
        {
            loop.Step(Unreliable, y => random.NextDouble() < 0.1 ? [double.NaN] : y);
        }

        Assert.InRange(loop.Disagreement, 0, 1e-3);

        Packet[] Unreliable(Packet[] sent)
        {
            history.AddRange(history.LastOrDefault() == sent ? [] : [sent]);
            return [.. sent.Select((_, i) => history[Math.Max(0, history.Count - 1 - random.Next(6))][i]).Where(_ => random.NextDouble() > 0.3)];
        }
    }

    [Fact]
    public async Task Limited_inputs_do_not_wind_the_observer_up()
    {
        Fleet fleet = await Fleet.OfAsync(Models.Limited, Language.CSharp);
        var loop = new ClosedLoop(fleet);
        int limited = 0;
        for (int step = 0; step < loop.Steps; step++)
        {
            // The estimate starts right, so it stays right only if the observer is given the input that the plant gets.
            double estimated = fleet["a"].Estimate[0];
            loop.Step();
            Assert.Equal(loop.Outputs[0][0], estimated, 1e-9);
            Assert.InRange(loop.Inputs[0][0], -0.3, 0.6);
            limited += fleet["a"].Status.HasFlag(ControllerStatus.Limited) ? 1 : 0;
        }

        Assert.True(limited > 20);
        Assert.All(loop.Outputs, z => Assert.Equal(4, z[0], 1e-6));
    }

    [Fact]
    public void The_microgrid_keeps_its_amplitude_for_an_hour_in_single_precision()
    {
        // In a program of its own, because 216 million steps through a probe would take minutes.
        const string Program = """
            public static class Hour
            {
                public static double Amplitude()
                {
                    var solar = new Microgrid.SolarController();
                    var battery = new Microgrid.BatteryController();
                    var wind = new Microgrid.WindController();
                    var mains = new Microgrid.Message(325, 0);
                    solar.Start(0, default, mains);
                    battery.Start(0, default, mains);
                    wind.Start(0, default, mains);
                    var middle = new Microgrid.Packet[1];
                    var ends = new Microgrid.Packet[2];
                    for (int step = 0; step < 3600 * 20000; step++)
                    {
                        middle[0] = battery.Packet;
                        ends[0] = solar.Packet;
                        ends[1] = wind.Packet;
                        solar.Step(new Inverter.Measurement(solar.Estimate.Voltage), middle);
                        battery.Step(new Inverter.Measurement(battery.Estimate.Voltage), ends);
                        wind.Step(new Inverter.Measurement(wind.Estimate.Voltage), middle);
                    }

                    var v = battery.Packet.Reference;
                    return System.Math.Sqrt(v.V1 * v.V1 + v.V2 * v.V2);
                }
            }
            """;
        var model = Model.From(Model.TextOf("microgrid"), Precision.Single);

        double amplitude = (double)CSharpProbe.Compile(model.CSharp, Program).GetType("Hour")!.GetMethod("Amplitude")!.Invoke(null, null)!;

        output.WriteLine($"amplitude {amplitude} of 325");
        Assert.InRange(amplitude / 325, 0.99, 1.01);
    }

    private async Task CheckAsync(string model, Language language, Precision precision)
    {
        using var reference = JsonDocument.Parse(File.ReadAllText(Repository.DesignCase(model + ".json")));
        double[][] expected = reference.RootElement.GetProperty("sampledFinalOutputs").Deserialize<double[][]>()!;
        var loop = new ClosedLoop(await Fleet.OfAsync(Model.TextOf(model), language, precision));

        // The last step gives the input, and so the output, at the final time.
        for (int step = 0; step <= loop.Steps; step++)
        {
            loop.Step();
        }

        double error = Numbers.Distance(expected.SelectMany(z => z), loop.Outputs.SelectMany(z => z));
        output.WriteLine($"largest error {error:G2}");
        Assert.Equal(expected.Select(z => z.Length), loop.Outputs.Select(z => z.Length));
        Assert.InRange(error, 0, precision == Precision.Single ? 1e-3 : 1e-9);
    }
}
