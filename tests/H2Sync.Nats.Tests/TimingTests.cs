namespace H2Sync.Nats.Tests;

/// <summary>Starting, overruns and clocks that are set.</summary>
public sealed class TimingTests
{
    [Fact]
    public void A_node_that_starts_late_touches_nothing_until_it_takes_up_its_neighbours_reference()
    {
        using var node = new SteppedNode();
        node.Run(50);
        Assert.Equal((0, 0), (node.Sent.Count, node.Plant.Applied));

        node.Hear(500, 2);
        node.Run();

        Assert.Equal([500.02, 2], node.Reference);
        Assert.Equal((1u, node.Now + 1, 1), (node.Sent[0].Sender, node.Sent[0].Tick, node.Plant.Applied));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 3)]
    [InlineData(1000, 100)]
    public void A_node_that_hears_nobody_starts_from_its_own_reference_after_the_timeout(int milliseconds, int ticks)
    {
        using var node = new SteppedNode(TimeSpan.FromMilliseconds(milliseconds));
        node.Run(ticks);
        Assert.Empty(node.Sent);

        node.Run();

        Assert.Equal([1, 0], node.Reference);
    }

    [Fact]
    public void Neither_a_stall_nor_an_infinite_timeout_ends_the_wait()
    {
        using SteppedNode stalled = new(), patient = new(Timeout.InfiniteTimeSpan);
        stalled.Run();
        stalled.Now += 500;

        stalled.Run();
        patient.Run(5000);

        Assert.Empty(stalled.Sent.Concat(patient.Sent));
    }

    [Fact]
    public void An_overrun_is_counted_and_the_reference_keeps_time()
    {
        using var node = new SteppedNode(TimeSpan.Zero);
        node.Host.SetReference(0, 100);
        node.Run();
        node.Now += 7;

        node.Run();

        Assert.Equal((2, 7), (node.Statistics.Steps, node.Statistics.MissedTicks));
        Assert.Equal([9, 100], node.Reference);
    }

    [Fact]
    public void A_clock_that_is_set_back_a_little_is_waited_for()
    {
        using var node = new SteppedNode(TimeSpan.Zero);
        node.Run();
        node.Now -= 5;

        node.Run(6);

        Assert.Equal([1002ul, 1003ul], node.Sent.Select(packet => packet.Tick));
    }

    [Theory]
    [InlineData(-900)]
    [InlineData(5000)]
    [InlineData(100_000_000_000)]
    public void A_node_whose_wrong_clock_is_put_right_takes_up_the_fleets_reference_before_it_sends(long jump)
    {
        using var node = new SteppedNode(TimeSpan.Zero);
        node.Run();
        node.Sent.Clear();
        node.Now = (ulong)((long)node.Now + jump);

        node.Run(3);
        node.Hear(500, 0);
        node.Run();

        Assert.Equal([500, 0], Assert.Single(node.Sent).Reference.ToArray());
        Assert.Equal(5, node.Plant.Applied);
        Assert.Equal(1, node.Log.Count($"found the clock {jump} ticks from"));
    }

    [Fact]
    public void After_a_jump_a_node_that_hears_nobody_goes_on_with_its_own_reference()
    {
        using var node = new SteppedNode(TimeSpan.Zero);
        node.Run();
        node.Now += 5000;

        node.Run(33);

        Assert.Equal((2, 34), (node.Sent.Count, node.Plant.Applied));
        Assert.Equal([1, 0], node.Reference);
    }

    [Fact]
    public void A_failed_sensor_is_counted_and_told_once()
    {
        using var node = new SteppedNode(TimeSpan.Zero);
        node.Plant.Sensor = () => double.NaN;

        node.Run(4);

        Assert.Equal((4, 4, 1), (node.Statistics.Faults, node.Plant.Applied, node.Log.Count("BadMeasurement")));
    }

    [Fact]
    public void Ticks_count_periods_since_1970() =>
        Assert.Equal(8_640_012ul, new TickClock(new FixedTime(DateTimeOffset.UnixEpoch.AddDays(1).AddMilliseconds(125)), 0.01).Now);

    private sealed class FixedTime(DateTimeOffset now) : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => now;
    }
}
