using System.Collections.Concurrent;
using NATS.Client.Core;

namespace H2Sync.Nats.Tests;

public sealed class TransportTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_broker_that_refuses_or_never_answers_is_an_error_with_its_address(bool accepts)
    {
        using var port = new ReservedPort();
        if (accepts)
        {
            port.Listen();
        }

        await using var transport = new NatsTransport(
            NatsTransport.DefaultOptions with { Url = $"nats://me:hunter2@{port.Address}", RequestTimeout = TimeSpan.FromSeconds(0.2) });

        IOException error = await Assert.ThrowsAsync<IOException>(() => transport.ConnectAsync());

        Assert.StartsWith($"Cannot connect to the NATS broker at nats://{port.Address}: ", error.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("hunter2", error.ToString(), StringComparison.Ordinal);
    }

    [FactNeeding(NatsServer.Program)]
    public async Task While_the_broker_is_lost_packets_are_dropped_and_afterwards_subscriptions_go_on()
    {
        using NatsServer broker = await NatsServer.StartAsync();
        var log = new RecordingLogger();
        await using var transport = new NatsTransport(broker.Options with { ConnectTimeout = TimeSpan.FromSeconds(3) }, log);
        ConcurrentQueue<int> lengths = [];
        await transport.ConnectAsync();
        await using IAsyncDisposable subscription = await transport.SubscribeAsync("a", (_, bytes) => lengths.Enqueue(bytes.Length));
        await EchoAsync(0);

        broker.Kill();
        await Wait.UntilAsync(() => log.Count($"Lost the NATS broker at {broker.Url}") > 0, log);

        // Nobody reads these, and there are more than any queue holds, so a sender that waited would hang here.
        for (int i = 0; i < 20_000; i++)
        {
            transport.Publish("a", [1]);
        }

        await Assert.ThrowsAsync<IOException>(() => transport.ConnectAsync());
        await broker.RunAsync();
        await EchoAsync(2);

        Assert.DoesNotContain(1, lengths);

        Task EchoAsync(int length) => Wait.UntilAsync(() =>
        {
            transport.Publish("a", new byte[length]);
            return lengths.Contains(length);
        });
    }

    [FactNeeding(NatsServer.Program)]
    public async Task A_node_stops_cleanly_while_the_broker_is_lost()
    {
        using NatsServer broker = await NatsServer.StartAsync();
        var log = new RecordingLogger();
        await using var transport = new NatsTransport(broker.Options, log);
        using var host = NodeHost.Create(Ring.Sampled.CreateController("n1"), new FakePlant(), transport);
        await host.StartAsync(default);
        broker.Kill();
        await Wait.UntilAsync(() => log.Count("Lost") > 0 && host.Statistics.Steps > 0, log);

        await host.StopAsync(default).WaitAsync(TimeSpan.FromMinutes(2));

        Assert.True(host.ExecuteTask!.IsCompletedSuccessfully);
    }

    [Theory]
    [InlineData("nats://host:4222", "nats://host:4222")]
    [InlineData("tls://me:pass@host:4222", "tls://host:4222")]
    [InlineData("token@host", "host")]
    [InlineData("nats://me:p@ss,w/o#rd?@host", "nats://host")]
    [InlineData("nats://a:b@one,nats://c:d@two", "nats://one,nats://two")]
    [InlineData("wss://host/path?token=secret", "wss://host/path")]
    public void An_address_is_shown_without_credentials(string url, string shown) => Assert.Equal(shown, BrokerAddress.WithoutCredentials(url));

    [Theory]
    [InlineData("")]
    [InlineData("nats://me:hunter2")]
    [InlineData("nats://me:hunter2@")]
    [InlineData("http://me:hunter2@127.0.0.1")]
    public void A_broken_URL_is_refused_and_not_repeated(string url)
    {
        ArgumentException error = Assert.Throws<ArgumentException>(() => new NatsTransport(new NatsOpts { Url = url }));

        Assert.Contains("must be like nats://host:4222", error.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("hunter2", error.ToString(), StringComparison.Ordinal);
    }
}
