using System.Text.Json;
using H2Sync.Cli.Deployment;

namespace H2Sync.Nats.Tests;

/// <summary><c>h2sync run</c> and <c>h2sync watch</c>.</summary>
public sealed class CommandTests
{
    [FactNeeding(NatsServer.Program)]
    public async Task A_leader_and_a_node_run_until_Ctrl_C_and_watch_sees_them_agree()
    {
        using NatsServer broker = await NatsServer.StartAsync();
        string[] common = [Repository.DesignCase("platoon.h2net"), "--nats", broker.Url, "--every", "0.1"];
        Task<ShellResult> watching = Tool.RunAsync(
            ["watch", .. common, "--format", "json"], shown => shown.Contains("\"live\":2", StringComparison.Ordinal));
        Task<ShellResult> table = Tool.RunAsync(["watch", .. common], shown => shown.Contains("2 of 6", StringComparison.Ordinal));
        bool IsDone(string shown) => watching.IsCompleted && table.IsCompleted && shown.Contains("missed", StringComparison.Ordinal);

        ShellResult[] runs = await Task.WhenAll(
            Tool.RunAsync(["run", .. common, "--node", "leader"], IsDone),
            Tool.RunAsync(["run", .. common, "--node", "truck", "--join", "always"], IsDone));

        Assert.Matches(@"^\d\d:\d\d:\d\d\.\d\d  leader  place \S+ +hears 0 of 0  missed \d+", runs[0].Succeeded());
        Assert.Matches(@"truck  place \S+ +throttle \S+ +hears \d of 1", runs[1].Succeeded());
        Assert.Matches(@"Platoon\.truck took \d+ steps? and missed \d+ ticks?\. Packets: \d+ ", runs[1].Error);
        Assert.Matches(@"truck +live +\d+ +\S+\s+car\[1\] +not seen", (await table).Succeeded());
        string line = (await watching).Succeeded().Split('\n').First(line => line.Contains("\"live\":2", StringComparison.Ordinal));
        JsonElement view = JsonElement.Parse(line);
        Assert.InRange(view.GetProperty("disagreement").GetDouble(), 0, 1e-9);
        Assert.Equal(
            ["live", "not seen", "not seen", "not seen", "not seen", "live"],
            view.GetProperty("nodes").EnumerateArray().Select(node => node.GetProperty("state").GetString()));
    }

    [Fact]
    public void Watch_compares_references_at_one_tick_and_says_what_is_wrong_with_the_rest()
    {
        var monitor = new FleetMonitor(Ring.Sampled, "p");
        monitor.Receive("p.Ring.n1", Ring.Packet(1, 1000, 5, 2), now: 1000);
        monitor.Receive("p.Ring.n2", Ring.Packet(2, 950, 5, 2), now: 1000);
        monitor.Receive("p.Ring.n3", Ring.Packet(3, 500, 5, 2), now: 500);
        monitor.Receive("p.Ring.n4", Ring.Packet(4, 500, 5, 2), now: 1000);
        monitor.Receive("p.Ring.n5", Ring.Packet(1, 1000, 5, 2), now: 1000);
        monitor.Receive("p.Ring.n7", Ring.Packet(7, 1000, 5, 2), now: 1000);

        FleetView view = monitor.Look(1000);

        Assert.Equal(["live", "live", "silent", "clock behind", "wrong sender", "not seen"], view.Nodes.Select(node => node.State));
        Assert.Equal((2, 3), (view.Live, view.Ignored));
        Assert.Equal(0.5 * 2, view.Disagreement!.Value, 1e-12);
    }

    [Theory]
    [InlineData("run --node n1", "", 2, "Cannot connect to the NATS broker at nats://127.0.0.1:")]
    [InlineData("watch", "", 2, "Cannot connect to the NATS broker at nats://127.0.0.1:")]
    [InlineData("run", "", 2, "--node")]
    [InlineData("run --node leader", "", 2, "has no node 'leader'. It has 'n1'")]
    [InlineData("run --node n1 --scenario Stop", "", 2, "It has 'Start'")]
    [InlineData("run --node n1 --join soon", "", 2, "'always' and 'never'")]
    [InlineData("run --node n1 --prefix a.*", "", 2, "--prefix cannot be 'a.*'")]
    [InlineData("watch --every 0", "", 2, "above 0")]
    [InlineData("watch --duration 1e9", "", 2, "46 days")]
    [InlineData("watch --creds no-such-file", "", 2, "--creds must name a file")]
    [InlineData("watch --tls-key key", "", 2, "go together")]
    [InlineData("run --node n1", "// no period", 1, "such as 'sample = 0.01'")]
    [InlineData("watch", "sample = 1e-6", 1, "below 10 microseconds")]
    public async Task A_refusal_says_why(string call, string period, int exitCode, string words)
    {
        using var folder = new TemporaryFolder();
        using var port = new ReservedPort();
        string text = await File.ReadAllTextAsync(Ring.Path);
        string model = folder.Write("ring.h2net", period.Length == 0 ? text : text.Replace("sample = 0.01", period, StringComparison.Ordinal));

        ShellResult result = await Tool.RunAsync([.. call.Split(' '), model, "--nats", $"nats://{port.Address}"]);

        Assert.Equal((exitCode, ""), (result.ExitCode, result.Output));
        Assert.Contains(words, result.Error, StringComparison.Ordinal);
    }
}
