using H2Sync.Margins;

namespace H2Sync.Tests;

public class MarginTests
{
    private static readonly NetworkModel Rolls =
        Examples.Path(
            Exosystem.Ramp(), RobustNetworks.Flex(0.003), RobustNetworks.Flex(0.004), RobustNetworks.Flex(0.005));

    [Fact]
    public void The_margins_are_those_of_SciPy()
    {
        NetworkModel carts =
            Examples.Path(Exosystem.Ramp(), RobustNetworks.Cart(1), RobustNetworks.Cart(2), RobustNetworks.Cart(3));
        NetworkModel microgrid = Examples.Named("microgrid");
        microgrid = microgrid.With(microgrid.Settings with { Robust = true, Recovery = 150 });

        AssertClose(41.87847785365156, carts.Design().Margin.Phase, 1e-4);
        AssertClose(24.870507730111466, microgrid.Design().Margin.Phase, 1e-4);
        AssertClose(1.5735048250865014, Rolls.Design().Margin.Phase, 1e-4);
    }

    [Fact]
    public void The_margins_agree_with_a_dense_sweep() => Seeded.Check(16, random =>
    {
        NodeDesign node = (random.Next(2) == 0 ? random.NextNetwork() : random.NextRobustNetwork()).Design().Nodes[0];

        AssertAgree(new MarginSweep(node), node.Margin);
    });

    [Fact]
    public void Those_of_a_sampled_loop_do_too() => Seeded.Check(12, random =>
    {
        NetworkModel network = Examples.Path(Exosystem.Constant(), random.NextAgent(outputs: 1, isPlain: false));
        NodeDesign node = network.Design().Nodes[0];
        double period = 0.1 / node.ControllerPoles.Concat(node.ObserverPoles).Max(pole => pole.Magnitude);
        period = Math.Min(period, 0.3 * node.Margin.Delay);

        SampledDesign sampled = network.With(new NetworkSettings { Sample = period }).Design().Sampled!;

        AssertAgree(new MarginSweep(node, period), sampled.Margin);
    });

    [Fact]
    public void The_screen_agrees_with_the_exact_method_and_seldom_gives_up()
    {
        int loops = 0;
        int refused = 0;
        Seeded.Check(150, random =>
        {
            NetworkModel network = random.Next(3) == 0 ? random.NextRobustNetwork() : random.NextNetwork();
            network = network.With(network.Settings with { Epsilon = 0, Sigma = 0 });
            foreach (AgentDesign agent in random.WithRescaledStates(network).Design().Agents)
            {
                loops++;
                refused += AssertScreenIsRight(agent.InputLoop) ? 0 : 1;
            }
        });

        Assert.InRange(refused, 0, loops / 10);
    }

    [Fact]
    public void The_screen_is_right_or_silent_on_stiff_and_lightly_damped_loops() => Seeded.Check(400, random =>
    {
        int pairs = random.Next(1, 5);
        Matrix modes = Zeros(2 * pairs, 2 * pairs);
        for (int pair = 0; pair < pairs; pair++)
        {
            double frequency = Math.Pow(10, -4 * random.NextDouble());
            double decay = frequency * Math.Pow(10, -5 * random.NextDouble());
            modes.SetSubMatrix(2 * pair, 2 * pair, M([-decay, frequency], [-frequency, -decay]));
        }

        Matrix basis = random.NextOrthogonal(2 * pairs);
        Matrix b = basis * Diagonal([.. modes.Diagonal()]) * random.NextMatrix(2 * pairs, 1);
        Matrix c = 5 * random.NextMatrix(1, 2 * pairs);
        Matrix a = basis * modes * basis.Transpose();
        bool isSampled = random.Next(2) == 0;
        FlatMatrix change = isSampled ? Exponential(a.Flat()).AddToDiagonal(-1) : a.Flat();

        AssertScreenIsRight(new InputLoop(change, b.Flat(), c.Flat(), isSampled ? 1 : null));
    });

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-6)]
    [InlineData(1e-9)]
    public void No_peak_is_too_narrow(double damping)
    {
        // Near 37 rad/s, 16 damping (s + damping) / ((s + damping)^2 + 37^2) reaches 8. A wide hump reaches 3.
        Matrix a = M([-damping, 37, 0], [-37, -damping, 0], [0, 0, -1e-3]);
        var loop = new InputLoop(a.Flat(), M([16 * damping], [0], [3e-3]).Flat(), M("1 0 1").Flat(), Period: null);

        SensitivityPeak peak = Sensitivity.PeakOf(loop, default);

        AssertClose(8.5, peak.Value, 1e-5);
        AssertClose(37, peak.Frequency, 1e-6);
        AssertClose(8.5, MarginEstimate.Of(loop, default).Peak, 1e-5);
    }

    [Fact]
    public void An_integrator_has_its_textbook_margins()
    {
        // The loop gain 4 / s gives S - 1 = -4 / (s + 4).
        var loop = new InputLoop(M("-4").Flat(), M("1").Flat(), M("-4").Flat(), Period: null);

        AssertClose(90, Sensitivity.PeakOf(loop, default).Phase, 1e-12);
        AssertClose(Math.PI / 8, Sensitivity.DelayOf(loop, default), 1e-10);
    }

    [Fact]
    public void An_unstable_loop_has_no_margin()
    {
        var loop = new InputLoop(M("-2.5").Flat(), M("1").Flat(), M("-2.5").Flat(), Period: 1);

        Assert.Equal(0, Sensitivity.PeakOf(loop, default).Phase);
        Assert.Equal(0, Sensitivity.DelayOf(loop, default));
    }

    [Fact]
    public void Rescaling_the_states_changes_no_margin() => Seeded.Check(30, random =>
    {
        NetworkModel network = random.Next(2) == 0 ? random.NextNetwork() : random.NextRobustNetwork();
        network = network.With(network.Settings with { Epsilon = 0, Sigma = 0 });

        LoopMargin margin = network.Design().Margin;
        LoopMargin rescaled = random.WithRescaledStates(network).Design().Margin;

        AssertClose(margin.Disk, rescaled.Disk, 1e-6);
        AssertClose(1 / margin.Delay, 1 / rescaled.Delay, 1e-6);
    });

    [Fact]
    public void A_network_has_the_least_margins_of_its_nodes() => Seeded.Check(30, random =>
    {
        NetworkDesign design = random.NextNetwork().Design();

        AssertClose(design.Nodes.Min(node => node.Margin.Phase), design.Margin.Phase, 1e-6);
        AssertClose(1 / design.Nodes.Min(node => node.Margin.Delay), 1 / design.Margin.Delay, 1e-6);
        Assert.Equal(design.Margin.Disk, design[design.Margin.Node].Margin.Disk);
    });

    [Fact]
    public void One_thin_node_among_many_gets_the_warning()
    {
        var fleet = new NetworkBuilder("Fleet", Exosystem.Ramp());
        for (int i = 0; i < 300; i++)
        {
            fleet.AddNode(
                $"n{i}", i == 217 ? RobustNetworks.Flex(0.004) with { Name = "Cart" } : RobustNetworks.Cart(1 + i));
        }

        NetworkDesign design = fleet.AddGraph(Topology.Path).Build().Design();

        DesignWarning warning = Assert.Single(design.Warnings);
        Assert.Equal((DesignWarningKind.ThinMargin, "n217"), (warning.Kind, warning.Node));
        Assert.Equal("n217", design.Margin.Node);
    }

    [Fact]
    public void A_margin_that_only_sampling_thins_gets_the_warning()
    {
        var lag = new AgentModel(M("-1"), M("1"), M("1"), M("1"), M("1")) { Effort = 0.01, Noise = 0.01 };
        NetworkModel network = Examples.Path(Exosystem.Constant(), lag);

        NetworkDesign design = Enumerable.Range(10, 20)
            .Select(step => network.With(new NetworkSettings { Sample = 0.01 * step }).Design())
            .First(candidate => candidate.Sampled!.Margin.Phase < 10);

        Assert.InRange(design.Margin.Phase, 40, 90);
        Assert.Contains(
            design.Warnings, warning => warning.Message.StartsWith("the sampled loop of", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(false, null)]
    [InlineData(true, null)]
    [InlineData(false, 2e-4)]
    public void A_margin_is_met_and_no_more(bool isRobust, double? period)
    {
        var settings = new NetworkSettings { Robust = isRobust, Sample = period };
        NetworkDesign plain = Rolls.With(settings).Design();

        NetworkDesign design = Rolls.With(settings with { Margin = 20 }).Design();

        Assert.InRange((design.Sampled?.Margin ?? design.Margin).Phase, 20, 20.01);
        Assert.All(design.Nodes, node => Assert.InRange(node.Margin.Phase, 20, period is null ? 20.01 : 30));
        Assert.Equal(plain.Nodes[0].F, design.Nodes[0].F);
        Assert.InRange(design.Cost, plain.Cost, design.Bound);
        Assert.DoesNotContain(design.Warnings, warning => warning.Kind == DesignWarningKind.ThinMargin);
    }

    [Fact]
    public void A_recovered_cost_keeps_the_real_disturbances()
    {
        NetworkModel carts = Examples.Path(Exosystem.Ramp(), RobustNetworks.Cart(1), RobustNetworks.Cart(2));

        NetworkDesign design = carts.With(new NetworkSettings { Margin = 50 }).Design();

        AssertClose(new WholeNetwork(design).SquaredH2Norm(), design.Cost, 1e-7);
        Assert.Equal(carts.Design().Cost, carts.With(new NetworkSettings { Margin = 30 }).Design().Cost);
    }

    [Fact]
    public void A_margin_out_of_reach_names_one_that_works()
    {
        NetworkModel roll = Examples.Path(Exosystem.Ramp(), RobustNetworks.Flex(0.004));
        NetworkDesign Design(double margin) => roll.With(new NetworkSettings { Margin = margin }).Design();

        double reachable = Assert.Throws<MarginNotMetException>(() => Design(85)).Reachable;

        Assert.InRange(Design(reachable - 0.01).Margin.Phase, reachable - 0.01, reachable);
        Assert.Throws<MarginNotMetException>(() => Design(reachable + 0.1));
    }

    [Fact]
    public void Recovery_takes_the_first_hump_that_is_high_enough()
    {
        // A hump of 30 degrees at q = 13, which the scan's steps straddle, and a plateau of 28 from q = 1e6 on.
        static double? Phase(double q) => 2 + 28 * Math.Exp(-Math.Pow(Math.Log(q / 13) / 0.4, 2)) + 26 * q / (q + 1e6);

        RecoveredLoop met = LoopRecovery.Search(Phase, asked: 27, scale: 1);
        RecoveredLoop missed = LoopRecovery.Search(Phase, asked: 31, scale: 1);

        Assert.True(met.IsMet);
        Assert.InRange(met.Q, 11, 12);
        Assert.False(missed.IsMet);
        Assert.Equal(30, missed.Phase, 0.01);
    }

    private static void AssertAgree(MarginSweep sweep, LoopMargin margin)
    {
        AssertClose(sweep.Disk, margin.Disk, 1e-5);
        AssertClose(1 / sweep.Delay, 1 / margin.Delay, 1e-5);
    }

    private static bool AssertScreenIsRight(InputLoop loop)
    {
        double peak = Sensitivity.PeakOf(loop, default).Value;
        Assert.False(MarginScreen.ProvesPeakBelow(loop, 0.9999 * peak));
        if (MarginScreen.TryEstimate(loop) is not { } estimate)
        {
            return false;
        }

        Assert.True(MarginScreen.ProvesPeakBelow(loop, 1.5 * peak));
        AssertClose(peak, estimate.Peak, 1e-5);
        AssertClose(1 / Sensitivity.DelayOf(loop, default), 1 / estimate.Delay!.Value, 1e-5);
        return true;
    }
}
