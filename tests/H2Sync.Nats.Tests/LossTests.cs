using Xunit.Abstractions;

namespace H2Sync.Nats.Tests;

public sealed class LossTests(ITestOutputHelper output)
{
    [FactNeeding(NatsServer.Program)]
    public async Task Six_processes_synchronize_with_30_percent_of_packets_lost_and_the_rest_up_to_5_periods_late()
    {
        using NatsServer broker = await NatsServer.StartAsync();
        await using var relay = new NatsTransport(broker.Options);
        await relay.ConnectAsync();

        // Each node has subjects of its own, and so hears only what the relay passes on.
        List<BadLink> links = [];
        foreach (string listener in Ring.Names)
        {
            foreach (NodeAddress sender in Ring.InfoOf(listener).Neighbours)
            {
                var link = new BadLink(relay, $"{listener}.Ring.{sender.Name}", new Random(links.Count));
                links.Add(link);
                await relay.SubscribeAsync($"{sender.Name}.Ring.{sender.Name}", link.Carry);
            }
        }

        using var ring = new RingProcesses(broker);
        Array.ForEach(Ring.Names, node => ring.Start(node, "--join", "never", "--prefix", node));
        Report[] agreed = await ring.UntilSynchronizedAsync();

        double lost = links.Sum(link => link.Lost) / (double)links.Sum(link => link.Offered);
        output.WriteLine($"lost {lost:P1} of {links.Sum(link => link.Offered)}, spread {RingProcesses.Disagreement(agreed)}");
        Assert.InRange(lost, 0.27, 0.33);
        Assert.True(ring.FirstDisagreement > 1);
    }

    /// <summary>Counts periods by the sender's packets. Each is held for 0 to 5 of them, so they also overtake each other.</summary>
    private sealed class BadLink(ITransport transport, string destination, Random random)
    {
        private readonly PriorityQueue<byte[], int> held = new();

        public int Offered { get; private set; }

        public int Lost { get; private set; }

        public void Carry(string subject, ReadOnlySpan<byte> bytes)
        {
            Offered++;
            if (random.NextDouble() < 0.3)
            {
                Lost++;
            }
            else
            {
                held.Enqueue(bytes.ToArray(), Offered + random.Next(6));
            }

            while (held.TryPeek(out _, out int due) && due <= Offered)
            {
                transport.Publish(destination, held.Dequeue());
            }
        }
    }
}
