using Xunit.Abstractions;

namespace H2Sync.Embedded.Tests;

/// <summary>What docs/embedded.md says of single precision.</summary>
public sealed class ResolutionTests(ITestOutputHelper output)
{
    private static readonly double Rounding = Math.ScaleB(1, -24);

    [Theory]
    [InlineData(1_600)]
    [InlineData(16_000)]
    [InlineData(160_000)]
    [InlineData(1_600_000)]
    public async Task After_n_steps_a_ramps_slope_is_off_by_at_most_n_roundings(int steps)
    {
        Node node = await LoneNodeAsync();
        var random = new Random(steps);
        double worst = 0;
        for (int trial = 0; trial < 500; trial++)
        {
            double slope = (float)Math.Pow(10, 4 * random.NextDouble() - 2), rise = slope * 0.05;
            worst = Math.Max(worst, Math.Abs(Rise(node, (float)(steps * rise), slope) / rise - 1));
        }

        output.WriteLine($"worst error {worst:P3}");
        Assert.InRange(worst, steps * Rounding / 2, (steps + 3) * Rounding);
    }

    [Fact]
    public async Task A_ramp_stands_still_between_2_to_the_24_and_2_to_the_25_steps()
    {
        Node node = await LoneNodeAsync();

        Assert.True(Rise(node, (float)Math.ScaleB(0.05, 24), slope: 1) > 0);
        Assert.Equal(0, Rise(node, (float)Math.ScaleB(0.05, 25), slope: 1));
    }

    [Fact]
    public async Task Neighbours_are_pulled_together_down_to_the_floor()
    {
        Node node = (await Fleet.OfAsync(Models.Ring, Language.CSharp, Precision.Single))["n1"];
        double Pulled(double gap)
        {
            node.Start(0, [1, 0]);
            node.Step([1], new Packet(2, 0, 1 + gap, 0));
            return node.Packet.V[0];
        }

        Assert.Equal(1, Pulled(0.9 * Rounding / 0.01));
        Assert.True(Pulled(1.1 * Rounding / 0.01) > 1);
    }

    private static async Task<Node> LoneNodeAsync() => (await Fleet.OfAsync(Models.Lone, Language.CSharp, Precision.Single))["a"];

    private static double Rise(Node node, double level, double slope)
    {
        node.Start(0, [level, slope]);
        node.Step([level]);
        return node.Packet.V[0] - level;
    }
}
