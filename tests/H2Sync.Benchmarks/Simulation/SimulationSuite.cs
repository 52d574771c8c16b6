using System.Runtime.InteropServices;
using System.Text.Json;

namespace H2Sync.Benchmarks;

internal sealed class SimulationSuite : ISuite
{
    private const int Nodes = 1000;
    private const double Duration = 30;

    public string Name => "simulation";

    public string Description => "1,000 ring agents against SciPy's solve_ivp, and the growth of time and memory";

    public IEnumerable<Figure> Run() => AgainstSciPy().Concat(Growth());

    private static IEnumerable<Figure> AgainstSciPy()
    {
        NetworkDesign design = Rings.Design(Nodes);
        Scenario scenario = Rings.RandomStart(design, Duration);
        Timing.Median(() => design.Simulate(scenario), runs: 40);
        double ours = Timing.Median(() => design.Simulate(scenario), runs: 21);
        if (!SciPy.IsInstalled)
        {
            yield return Figure.Absent("speed over solve_ivp", $"{Figure.Duration(ours)}; {SciPy.Absence}");
            yield break;
        }

        using var folder = new TemporaryFolder();
        SimulationResult run = design.Simulate(scenario);
        double[] outputs = [.. run.Frames.SelectMany(frame => Enumerable.Range(0, 2 * Nodes).Select(entry => frame.Output(entry / 2, entry % 2)))];
        File.WriteAllBytes(folder.PathOf("outputs"), MemoryMarshal.AsBytes<double>(outputs));
        Comparison peer = SciPy.Run<Comparison>("Simulation/ring.py", folder.Write("ring.json", Describe(design, run)), folder.PathOf("outputs"));

        yield return Figure.AtLeast("speed over solve_ivp at the same accuracy", peer.Same.Seconds / ours, 5, detail: Detail(peer.Same));
        yield return Figure.Plain("speed over solve_ivp at an error of 1e-6", peer.Coarse.Seconds / ours, detail: Detail(peer.Coarse));

        string Detail(Solve solve) =>
            $"{Figure.Duration(ours)}, error {peer.OurError:0.0e0}, against {Figure.Duration(solve.Seconds)}, error {solve.Error:0.0e0} ({solve.Method})";
    }

    private static string Describe(NetworkDesign design, SimulationResult run) => JsonSerializer.Serialize(new
    {
        run.Times,
        S = design.Network.Exosystem.S.ToRowArrays(),
        Nodes = design.Nodes.Select(node => new
        {
            A = node.Agent.A.ToRowArrays(),
            B = node.Agent.B.ToRowArrays(),
            C1 = node.Agent.C1.ToRowArrays(),
            C2 = node.Agent.C2.ToRowArrays(),
            D2 = node.Agent.D2.ToRowArrays(),
            F = node.F.ToRowArrays(),
            G = node.G.ToRowArrays(),
            Pi = node.Pi.ToRowArrays(),
            Gamma = node.Gamma.ToRowArrays(),
            X = Enumerable.Range(0, 3).Select(state => run.Frames[0].State(node.Index, state)),
            V = Enumerable.Range(0, 2).Select(state => run.Frames[0].Reference(node.Index, state)),
        }),
    });

    private static IEnumerable<Figure> Growth() =>
    [
        .. Tenfold("100,000 over 10,000 nodes", scale => Rings.Design(10_000 * scale)),
        .. Tenfold("1,000,000 over 100,000 nodes", scale => Rings.Design(100_000 * scale)),
        .. Tenfold("100,000 over 10,000 distinct nodes", scale => Rings.Design(10_000 * scale, kinds: 10_000 * scale)),
        .. Tenfold("100,000 over 10,000 sampled nodes", scale => Rings.Design(10_000 * scale), sampled: true),
        .. Tenfold("200,000 over 20,000 links", scale => Rings.Design(10_000, reach: 2 * scale)),
    ];

    private static Figure[] Tenfold(string what, Func<int, NetworkDesign> network, bool sampled = false)
    {
        (double smallTime, long smallBytes) = Measure(network(1), sampled, runs: 21);
        (double largeTime, long largeBytes) = Measure(network(10), sampled, runs: 5);
        return
        [
            Figure.AtMost($"{what}: time", largeTime / smallTime, 12, detail: Figure.Durations(largeTime, smallTime)),
            Figure.AtMost($"{what}: allocation", (double)largeBytes / smallBytes, 12, detail: $"{largeBytes >> 20} MB"),
        ];
    }

    private static (double Seconds, long Bytes) Measure(NetworkDesign design, bool sampled, int runs)
    {
        Scenario scenario = Rings.RandomStart(design, duration: 2);
        var options = new SimulationOptions { Sampled = sampled, Intervals = 20 };
        long before = GC.GetTotalAllocatedBytes();
        Stream();
        long bytes = GC.GetTotalAllocatedBytes() - before;
        return (Timing.MedianFromFreshMemory(Stream, runs), bytes);

        void Stream() => _ = design.Stream(scenario, options).Last();
    }

    private sealed record Solve(string Method, double Seconds, double Error);

    private sealed record Comparison(double OurError, Solve Same, Solve Coarse);
}
