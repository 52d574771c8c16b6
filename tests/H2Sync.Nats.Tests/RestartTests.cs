using Xunit.Abstractions;

namespace H2Sync.Nats.Tests;

public sealed class RestartTests(ITestOutputHelper output)
{
    /// <summary>One story, because each part needs a ring that has synchronized, which takes real time.</summary>
    [FactNeeding(NatsServer.Program)]
    public async Task Six_processes_synchronize_and_do_so_again_after_the_broker_and_then_a_node_are_restarted()
    {
        using NatsServer broker = await NatsServer.StartAsync();
        using var ring = new RingProcesses(broker);

        // Each from its own reference, so that they have something to agree on.
        Array.ForEach(Ring.Names, node => ring.Start(node, "--join", "never"));
        Report[] first = await ring.UntilSynchronizedAsync();
        Assert.True(ring.FirstDisagreement > 1);

        broker.Kill();
        await ring.UntilAsync(reports => reports.All(report => report.NeighboursHeard == 0), inARow: 3);
        await broker.RunAsync();
        Report[] second = await ring.UntilSynchronizedAsync();
        Assert.All(Ring.Names, node => Assert.Contains($"Lost the NATS broker at {broker.Url}", ring.LogOf(node), StringComparison.Ordinal));

        ring.Kill("n4");
        await ring.UntilAsync(reports => reports.Select(report => report.NeighboursHeard).SequenceEqual([2, 2, 1, 1, 2]));
        ring.Start("n4");
        Report[] third = await ring.UntilSynchronizedAsync();
        Assert.Contains("Ring.n4 took up its neighbours' reference", ring.LogOf("n4"), StringComparison.Ordinal);

        // The first output is the ramp and the second its slope. Had n4 brought its own reference back, its neighbours would have left that line.
        Report before = second[0];
        Assert.All(ring.Reports.Where(report => report.Node is "n3" or "n5" && report.Tick > before.Tick), report =>
            Assert.Equal(before.Z[0] + third[0].Z[1] * (report.Tick - before.Tick) * Ring.Sampled.Period, report.Z[0], 0.1));
        Array.ForEach([first, second, third], at => output.WriteLine($"tick {at[0].Tick}: z {at[0].Z[0]}, spread {RingProcesses.Disagreement(at)}"));
    }
}
