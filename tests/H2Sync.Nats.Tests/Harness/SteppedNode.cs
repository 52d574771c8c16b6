using MathNet.Numerics.LinearAlgebra;

namespace H2Sync.Nats.Tests.Harness;

/// <summary>The ring's n1, whose own reference is (1, 0), with a clock that the test moves. It hears n2 and n6, whose ids are 2 and 6.</summary>
internal sealed class SteppedNode : IDisposable
{
    private readonly NodeHost host;

    public SteppedNode(TimeSpan? joinTimeout = null)
    {
        var transport = new InMemoryTransport();
        _ = transport.SubscribeAsync("h2sync.Ring.n1", (_, bytes) =>
        {
            Assert.Equal(WireResult.Valid, WireFormat.Decode(bytes, host!.Info.Fingerprint, new double[2], out NodePacket packet));
            Sent.Add(packet);
        });
        host = NodeHost.Create(
            Ring.Sampled.CreateController("n1", reference: CreateVector.Dense([1.0, 0])),
            Plant,
            transport,
            joinTimeout is { } timeout ? new NodeHostOptions { JoinTimeout = timeout } : null,
            Log);
    }

    /// <summary>The tick that was run last.</summary>
    public ulong Now { get; set; } = 1000;

    public FakePlant Plant { get; } = new();

    public RecordingLogger Log { get; } = new();

    public List<NodePacket> Sent { get; } = [];

    public NodeHost Host => host;

    public NodeStatistics Statistics => host.Statistics;

    public double[] Reference => Sent[^1].Reference.ToArray();

    /// <summary>Delivers bytes on the subject of n2.</summary>
    public void Receive(byte[] bytes) => host.Loop.Inbox.Receive(0, "h2sync.Ring.n2", bytes, Now);

    /// <summary>Delivers n2's packet for the next tick.</summary>
    public void Hear(params double[] reference) => Receive(Ring.Packet(2, Now + 1, reference));

    public void Run(int ticks = 1)
    {
        for (int i = 0; i < ticks; i++)
        {
            host.Loop.Run(++Now);
        }
    }

    public void Dispose() => host.Dispose();
}
