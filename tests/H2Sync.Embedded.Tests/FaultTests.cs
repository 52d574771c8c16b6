namespace H2Sync.Embedded.Tests;

/// <summary>Single steps with values worked out by hand. The ring's n1 hears 2 and 6 with h k a = 0.01, and Sd = [1 0.01; 0 1].</summary>
/// <remarks><see cref="AgreementTests"/> carries these results over to C.</remarks>
public sealed class FaultTests
{
    private static readonly Packet Second = new(2, 100, 3, 0);
    private static readonly Packet Sixth = new(6, 100, 5, 0);

    [Fact]
    public async Task Packets_count_in_any_order_once_each_and_only_from_neighbours()
    {
        Node node = await StartedAsync();

        node.Step([0], new Packet(4, 100, 99, 99), Sixth, Second, Sixth);

        Assert.Equal(ControllerStatus.None, node.Status);
        Numbers.AssertClose([1 + 0.01 * (2 + 4), 0], node.Packet.V, 1e-15);
        Assert.Equal((1u, 101ul), (node.Packet.Sender, node.Packet.Tick));
    }

    [Theory]
    [InlineData(0, 100, 5, ControllerStatus.MissingNeighbour)]
    [InlineData(6, 67, 5, ControllerStatus.StalePacket)]
    [InlineData(6, 133, 5, ControllerStatus.StalePacket)]
    [InlineData(6, 100 + (1L << 32), 5, ControllerStatus.StalePacket)]
    [InlineData(6, 100, double.NaN, ControllerStatus.BadPacket)]
    [InlineData(6, 100, double.NegativeInfinity, ControllerStatus.BadPacket)]
    public async Task A_neighbour_without_a_usable_packet_is_left_out(uint sender, long tick, double value, ControllerStatus reported)
    {
        Node node = await StartedAsync();

        node.Step([0], Second, new Packet(sender, (ulong)tick, value, 0));

        Assert.Equal(reported, node.Status);
        Numbers.AssertClose([1 + 0.01 * 2, 0], node.Packet.V, 1e-15);
    }

    [Theory]
    [InlineData(32)]
    [InlineData(5)]
    [InlineData(-1)]
    [InlineData(-32)]
    public async Task A_packet_of_another_tick_is_moved_to_this_one(int age)
    {
        Node node = await StartedAsync();

        node.Step([0], new Packet(2, (ulong)(100 - age), 3, 10));

        Numbers.AssertClose([1 + 0.01 * (2 + 0.1 * age) + 0.01 * 0.1, 0.1], node.Packet.V, 1e-14);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public async Task A_bad_measurement_is_replaced_by_the_prediction(double measurement)
    {
        (Node faulty, Node exact) = (await StartedAsync(), await StartedAsync());

        Assert.Equal(exact.Step([0.5], Second, Sixth), faulty.Step([measurement], Second, Sixth));

        Assert.Equal(ControllerStatus.BadMeasurement, faulty.Status);
        Assert.Equal(exact.Estimate, faulty.Estimate);
    }

    [Theory]
    [InlineData(Language.CSharp, Precision.Single, 3e38)]
    [InlineData(Language.CSharp, Precision.Double, 1.7e308)]
    [InlineData(Language.Runtime, Precision.Double, 1.7e308)]
    public Task Huge_finite_values_never_make_the_state_or_the_input_infinite(Language language, Precision precision, double huge) =>
        CheckHugeValuesAsync(language, precision, huge);

    [FactNeeding("gcc")]
    public Task Nor_do_they_in_C() => CheckHugeValuesAsync(Language.C, Precision.Single, 3e38);

    [Fact]
    public async Task A_joining_node_is_silent_until_it_can_take_up_its_neighbours_reference()
    {
        Node node = await StartedAsync();
        node.Join(99);

        Assert.Equal([0], node.Step([7]));
        Assert.Equal(ControllerStatus.Joining | ControllerStatus.MissingNeighbour, node.Status);
        Assert.Empty(node.Encode(node.Packet));

        node.Step([4], Second, Sixth);
        Assert.Equal(ControllerStatus.None, node.Status);
        Numbers.AssertClose([4, 0], node.Packet.V, 1e-15);
        Numbers.AssertClose([4, 0, 0], node.Estimate, 1e-12);
    }

    [Theory]
    [InlineData(Language.CSharp, 1e30)]
    [InlineData(Language.CSharp, double.NaN)]
    [InlineData(Language.Runtime, 1e30)]
    [InlineData(Language.Runtime, double.NaN)]
    public async Task Nothing_of_the_old_reference_survives_a_join(Language language, double old)
    {
        Node node = (await Fleet.OfAsync(Models.Ring, language))["n1"];
        node.Start(0, [old, old]);
        node.Join(100);

        node.Step([4], Second, Sixth);

        Numbers.AssertClose([4, 0], node.Packet.V, 1e-15);
    }

    [Fact]
    public async Task A_limit_is_never_passed_by_its_rounding_to_single()
    {
        Node node = (await Fleet.OfAsync(Models.Limited, Language.CSharp, Precision.Single))["a"];

        node.Start(0, [100]);
        Assert.InRange(node.Step([0])[0], 0.5999999, 0.6);
        node.Start(0, [-100]);
        Assert.InRange(node.Step([0])[0], -0.3, -0.2999999);
    }

    [Fact]
    public void Not_even_the_first_step_allocates()
    {
        const string Program = """
            public static class First
            {
                public static long Allocated()
                {
                    long before = System.GC.GetAllocatedBytesForCurrentThread();
                    new Ring.N1Controller().Step(default, default);
                    return System.GC.GetAllocatedBytesForCurrentThread() - before;
                }
            }
            """;

        Assert.Equal(0L, CSharpProbe.Compile(Model.From(Models.Ring).CSharp, Program).GetType("First")!.GetMethod("Allocated")!.Invoke(null, null));
    }

    [Fact]
    public Task Slots_follow_the_neighbours_ids() => CheckSlotsAsync(Language.CSharp);

    [FactNeeding("gcc")]
    public Task So_they_do_in_C() => CheckSlotsAsync(Language.C);

    private static async Task CheckSlotsAsync(Language language)
    {
        Node own = (await Fleet.OfAsync(Models.Ring, language))["n1"], shared = (await Fleet.OfAsync(Models.Crowd, language))["n3"];

        Assert.Equal([0, 1, -1, -1], new uint[] { 2, 6, 3, 0 }.Select(own.SlotOf));
        Assert.Equal([0, 1, 2, -1], new uint[] { 3, 5, 71, 4 }.Select(shared.SlotOf));
    }

    private static async Task CheckHugeValuesAsync(Language language, Precision precision, double huge)
    {
        Node node = (await Fleet.OfAsync(Models.Ring, language, precision))["n1"];
        ControllerStatus met = ControllerStatus.None;
        for (ulong tick = 0; tick < 2000; tick++)
        {
            double[] u = node.Step([huge], new Packet(2, tick, huge / 2, huge / 2), new Packet(6, tick, tick < 1000 ? huge : -huge, 0));
            Assert.All([.. u, .. node.Estimate, .. node.Packet.V], value => Assert.True(double.IsFinite(value)));
            met |= node.Status;
        }

        Assert.True(met.HasFlag(ControllerStatus.Overflow));
    }

    private static async Task<Node> StartedAsync()
    {
        Node node = (await Fleet.OfAsync(Models.Ring, Language.CSharp))["n1"];
        node.Start(100, v: [1, 0], w: [0.5, 0.2, 0.1]);
        return node;
    }
}
