using System.Collections.Concurrent;
using System.Text.Json;

namespace H2Sync.Nats.Tests.Harness;

/// <summary>A line of <c>h2sync run --format json</c>.</summary>
internal sealed record Report(string Node, ulong Tick, double[] Z, int NeighboursHeard);

/// <summary>The ring as six processes of <c>h2sync run</c>, and what they report.</summary>
internal sealed class RingProcesses(NatsServer broker) : IDisposable
{
    public const double Tolerance = 0.01;

    private const int TicksPerReport = 20;

    private readonly Dictionary<string, ChildProcess> processes = [];
    private readonly ConcurrentDictionary<ulong, ConcurrentDictionary<string, Report>> byTick = [];

    public IEnumerable<Report> Reports => byTick.Values.SelectMany(reports => reports.Values).OrderBy(report => report.Tick);

    /// <summary>Among the first reports of all nodes.</summary>
    public double FirstDisagreement => Disagreement([.. Reports.DistinctBy(report => report.Node)]);

    private static ulong Now => new TickClock(TimeProvider.System, Ring.Sampled.Period).Now;

    /// <summary>The widest spread of an output.</summary>
    public static double Disagreement(Report[] reports) =>
        Enumerable.Range(0, 2).Max(i => reports.Max(report => report.Z[i]) - reports.Min(report => report.Z[i]));

    public void Start(string node, params string[] options) => processes.Add(node, new ChildProcess(
        "dotnet",
        [
            Tool.Assembly, "run", Ring.Path, "--node", node, "--nats", broker.Url,
            "--format", "json", "--every", "0.2", "--duration", "900", .. options,
        ],
        Record));

    public void Kill(string node)
    {
        processes.Remove(node, out ChildProcess? process);
        process!.Dispose();
    }

    public string LogOf(string node) => processes[node].Log;

    /// <summary>Waits for ticks in a row, after this moment, at which every running node reports and the condition holds.</summary>
    public async Task<Report[]> UntilAsync(Func<Report[], bool> condition, int inARow = 1)
    {
        ulong from = Now;
        await Wait.UntilAsync(
            () =>
            {
                Assert.All(processes.Values, process => Assert.False(process.HasExited, process.Log));
                return byTick.Keys.Any(tick => tick > from && Enumerable.Range(0, inARow).All(i => Holds(tick + (ulong)(i * TicksPerReport))));
            },
            this);
        return At(byTick.Keys.Where(Holds).Max());

        bool Holds(ulong tick) => At(tick) is var reports && reports.Length == processes.Count && condition(reports);
    }

    /// <summary>Waits until all hear both neighbours and the outputs have agreed for a second.</summary>
    public Task<Report[]> UntilSynchronizedAsync() => UntilAsync(
        reports => reports.All(report => report.NeighboursHeard == 2) && Disagreement(reports) < Tolerance, inARow: 5);

    public override string ToString() => string.Join('\n', processes.Values.Select(process => process.Log)
        .Concat(Reports.TakeLast(12).Select(report => JsonSerializer.Serialize(report))));

    public void Dispose() => processes.Keys.ToList().ForEach(Kill);

    private Report[] At(ulong tick) => byTick.TryGetValue(tick, out ConcurrentDictionary<string, Report>? reports)
        ? [.. reports.Values.Where(report => processes.ContainsKey(report.Node)).OrderBy(report => report.Node, StringComparer.Ordinal)]
        : [];

    private void Record(string line)
    {
        // A kill may cut the last line short.
        if (line.EndsWith('}') && JsonSerializer.Deserialize<Report>(line, JsonSerializerOptions.Web) is { } report)
        {
            byTick.GetOrAdd(report.Tick, _ => [])[report.Node] = report;
        }
    }
}
