namespace H2Sync.Nats.Tests;

/// <summary>What a running node makes of the bytes on a neighbour's subject. A neighbour pulls with h k a = 0.01.</summary>
public sealed class PacketTests : IDisposable
{
    private readonly SteppedNode node = new(joinTimeout: TimeSpan.Zero);

    public static TheoryData<PacketOutcome, byte[]> Unusable => new()
    {
        { PacketOutcome.Old, Ring.Packet(2, 967, 9, 9) },
        { PacketOutcome.Future, Ring.Packet(2, 1033, 9, 9) },
        { PacketOutcome.Future, Ring.Packet(2, ulong.MaxValue, 9, 9) },
        { PacketOutcome.WrongSender, Ring.Packet(4, 1001, 9, 9) },
        { PacketOutcome.WrongSender, Ring.Packet(6, 1001, 9, 9) },
        { PacketOutcome.OtherModel, [.. Ring.Packet(2, 1001, 9, 9).Select((value, at) => at == 8 ? (byte)~value : value)] },
        { PacketOutcome.Malformed, Ring.Packet(2, 1001, 9) },
        { PacketOutcome.Malformed, Ring.Packet(2, 1001, 9, double.NaN) },
        { PacketOutcome.Malformed, "hello"u8.ToArray() },
        { PacketOutcome.Malformed, [] },
    };

    public void Dispose() => node.Dispose();

    [Theory]
    [MemberData(nameof(Unusable))]
    public void An_unusable_packet_is_counted_told_once_and_bars_no_good_one(PacketOutcome outcome, byte[] bytes)
    {
        node.Receive(bytes);
        node.Hear(3, 0);
        node.Receive(bytes);
        node.Run();

        Assert.Equal((2, 1), (node.Statistics.Packets(outcome), node.Statistics.Packets(PacketOutcome.OnTime)));
        Assert.Equal(1, node.Log.Count("Ring.n1 ignored a packet on h2sync.Ring.n2"));
        Assert.Equal([1.02, 0], node.Reference);
    }

    [Fact]
    public void Repeated_and_overtaken_packets_are_dropped()
    {
        node.Hear(3, 0);
        node.Hear(9, 9);
        node.Receive(Ring.Packet(2, 999, 9, 9));
        node.Run();

        Assert.Equal((1, 1), (node.Statistics.Packets(PacketOutcome.Repeated), node.Statistics.Packets(PacketOutcome.OutOfOrder)));
        Assert.Equal([1.02, 0], node.Reference);
    }

    [Fact]
    public void A_late_packet_is_advanced_to_the_present()
    {
        node.Receive(Ring.Packet(2, 996, 3, 10));
        node.Run();

        // Five periods at a slope of 10 make the 3 a 3.5.
        Assert.Equal(1, node.Statistics.Packets(PacketOutcome.Late));
        Assert.Equal(1 + 0.01 * 2.5 + 0.01 * 0.1, node.Reference[0], 1e-14);
    }

    [Fact]
    public void A_neighbour_that_falls_silent_is_left_out_after_32_periods()
    {
        node.Hear(3, 0);
        node.Run(33);
        double[] last = node.Reference;
        Assert.Equal(1, node.Statistics.SilentNeighbours);

        node.Run(100);

        Assert.Equal(2, node.Statistics.SilentNeighbours);
        Assert.Equal(last, node.Reference);
        Assert.Equal(1, node.Log.Count("Ring.n1 no longer hears n2"));
    }

    [Fact]
    public void A_neighbour_that_comes_and_goes_is_logged_once_a_second_at_most()
    {
        for (int i = 0; i < 250; i++)
        {
            node.Receive(Ring.Packet(2, node.Now - 30, 1, 0));
            node.Run(4);
        }

        Assert.InRange(node.Log.Count("hears n2"), 2, 10);
    }

    [Fact]
    public void Damaged_packets_never_stop_the_node_or_make_it_send_a_bad_one()
    {
        var random = new Random(11);
        for (int i = 0; i < 3000; i++)
        {
            byte[] bytes = Ring.Packet(2, node.Now + 1, 3, 1);
            random.NextBytes(bytes.AsSpan(random.Next(bytes.Length - 1), 2));
            node.Receive(random.Next(10) == 0 ? bytes[..random.Next(bytes.Length)] : bytes);
            node.Run();
        }

        Assert.Equal(3000, Enum.GetValues<PacketOutcome>().Sum(node.Statistics.Packets));
        Assert.Equal((3000, 3000), (node.Sent.Count, node.Plant.Applied));
    }
}
