namespace H2Sync.Tests;

/// <summary>Plants in SI units, whose entries span many powers of ten.</summary>
public class RealPlantTests
{
    private static readonly Dictionary<string, (Matrix A, Matrix B, Matrix C)> Plants = new()
    {
        ["undamped LCL filter"] = (M("0 -1e3 0; 1e5 0 -1e5; 0 2e3 0"), M("4e5; 0; 0"), M("0 0 1")),
        ["buck converter"] = (M("-1e4 -1e6; 1e5 -1e5"), M("12e6; 0"), M("0 1")),
        ["small motor"] = (M("0 1 0; 0 -1 8500; 0 -1e4 -1.5e6"), M("0; 0; 3.6e5"), M("1 0 0")),
        ["resonator"] = (M("0 1; -4e10 -20"), M("0; 1e-3"), M("1e9 0")),
        ["flexible arm"] = FlexibleArm(modes: 6),
    };

    public static TheoryData<string> Names => [.. Plants.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_design_does_not_depend_on_the_units_of_the_states(string name) => Seeded.Check(12, random =>
    {
        (Matrix a, Matrix b, Matrix c) = Plants[name];
        var agent = new AgentModel(a, b, c, c, e: b) { Effort = Math.Pow(10, random.Next(-4, 5)), Noise = Math.Pow(10, random.Next(-6, 2)) };
        Exosystem reference = new[] { Exosystem.Constant(), Exosystem.Ramp(), Exosystem.Sine(314) }[random.Next(3)];
        Matrix units = random.NextScaling(a.RowCount, 6);

        NetworkDesign design = Examples.Path(reference, agent, agent.InBasis(units)).With(new() { Epsilon = 0, Sigma = 0 }).Design();

        (NodeDesign plain, NodeDesign scaled) = (design["a"], design["b"]);
        AssertClose(plain.Cost, scaled.Cost, 1e-9);
        AssertClose(plain.F, scaled.F * units.Inverse(), 1e-9);
        AssertClose(plain.G, units * scaled.G, 1e-9);
        AssertClose(plain.Pi.Stack(plain.Gamma), (units * scaled.Pi).Stack(scaled.Gamma), 1e-9);
        Assert.InRange(scaled.Cost, 0, scaled.Bound);
    });

    [Fact]
    public void The_cost_keeps_its_digits_where_large_gains_cancel()
    {
        // Whatever the gain g, e' = (1 - g) e + (g - g) d stays 0, so w = x, and x' = -x + g d.
        const double Gain = 1e9;
        Matrix turn = M("0.5 0.5; -0.5 0.5"), g = M([Gain], [Gain]);
        var agent = new AgentModel(M("1 0; 0 -1"), M("1; 0"), c1: M("1 0"), c2: M("1 0"), e: g, d1: M("1")).InBasis(turn);

        double? cost = LoopCost.Of(agent.Plant, (M("-2 0") * turn).Flat(), (turn.Inverse() * g).Flat());

        AssertClose(Gain * Gain / 2, cost!.Value, 1e-14);
    }

    private static (Matrix, Matrix, Matrix) FlexibleArm(int modes)
    {
        Matrix a = Enumerable.Range(0, modes).Select(k => 22.0 * k * k).Select(omega => M([0, 1], [-omega * omega, -0.004 * omega]))
            .Aggregate((left, right) => left.DiagonalStack(right));
        return (a, Filled(2 * modes, 1, (i, _) => i % 2), Filled(1, 2 * modes, (_, j) => 1 - j % 2));
    }
}
