using Examples;
using H2Sync;

Microgrid.Protocol protocol = Microgrid.Design();
Console.WriteLine($"cost {protocol.Cost:F6}, bound {protocol.Bound:F4}");

// Each inverter starts with its own idea of the amplitude and the phase.
var start = new Microgrid.InitialValues
{
    Solar = { V = new(325, 0) },
    Battery = { V = new(300, 60) },
    Wind = { V = new(310, -90) },
};

Console.WriteLine();
Console.WriteLine("Terminal voltages under the 20 kHz controllers");
Console.WriteLine($"{"t [ms]",8} {"solar",10} {"battery",10} {"wind",10}");
foreach (double duration in (double[])[0.005, 0.025, 0.045, 0.105, 0.205])
{
    Microgrid.Run run = protocol.Simulate(start.ToScenario(duration).Build(), new SimulationOptions { Sampled = true });
    int last = run.Times.Count - 1;
    Console.WriteLine(
        $"{1000 * duration,8:F0} {run.Solar.OutputAt(last).Terminal,10:F2} {run.Battery.OutputAt(last).Terminal,10:F2} {run.Wind.OutputAt(last).Terminal,10:F2}");
}
