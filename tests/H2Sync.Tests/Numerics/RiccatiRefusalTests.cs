namespace H2Sync.Tests;

public class RiccatiRefusalTests
{
    public static TheoryData<string> ModesOnTheAxis => ["0", "0 2; -2 0", "0 1; 0 0", "0 1 0; 0 0 1; 0 0 0", "0 1 1 0; -1 0 0 1; 0 0 0 1; 0 0 -1 0"];

    [Theory]
    [MemberData(nameof(ModesOnTheAxis))]
    public void A_mode_on_the_axis_without_weight_is_refused_in_any_basis(string mode) => Seeded.Check(mode == "0" ? 500 : 40, random =>
    {
        // Rounding in the change of basis leaves an equation that often has a solution, with poles as far out as -0.001.
        (Matrix hidden, int n) = (M(mode), random.Next(1, 5));
        int k = hidden.RowCount;
        Matrix a = hidden.Append(random.NextMatrix(k, n)).Stack(Zeros(n, k).Append(random.NextMatrix(n, n)));
        Matrix c = Zeros(n, k).Append(random.NextMatrix(n, n));
        var equation = new RiccatiCase("", a, random.NextMatrix(k + n, 2), c.Transpose() * c, Eye(2));

        AssertRefused(equation, "the cost does not see");
        AssertRefused(equation.InBasis(random.NextOrthogonal(k + n) * random.NextScaling(k + n, 6)), "no stabilizing solution");
    });

    [Theory]
    [MemberData(nameof(ModesOnTheAxis))]
    [InlineData("0.5")]
    [InlineData("0.1 2; -2 0.1")]
    public void A_mode_that_is_not_stable_and_out_of_reach_is_refused_in_any_basis(string mode) => Seeded.Check(40, random =>
    {
        (Matrix hidden, int n) = (M(mode), random.Next(1, 5));
        int k = hidden.RowCount;
        Matrix a = random.NextMatrix(n, n + k).Stack(Zeros(k, n).Append(hidden));
        var equation = new RiccatiCase("", a, random.NextMatrix(n, 2).Stack(Zeros(k, 2)), Eye(n + k), Eye(2));

        AssertRefused(equation, "not stabilizable");
        AssertRefused(equation.InBasis(random.NextOrthogonal(k + n) * random.NextScaling(k + n, 6)), "not stabilizable");
    });

    [Fact]
    public void The_refusal_names_the_mode_and_its_states()
    {
        AssertRefused(
            new("", M("-1 0 0; 0 1 3; 0 -3 1"), M("1; 0; 0"), Eye(3), M("1")), "no input moves the mode at 1 +/- 3i, which lives in 'x2' and 'x3'.");
        AssertRefused(new("", M("0 1; 0 0"), M("0; 1"), M("0 0; 0 1"), M("1")), "the cost does not see the mode at 0, which lives in 'x1',");
    }

    [Fact]
    public void A_cost_that_can_be_negative_is_refused() =>
        AssertRefused(new("", M("-1"), M("1"), M("-5"), M("1")), "eigenvalue 0 +/- 2i on the imaginary axis");

    [Fact]
    public void Poles_exactly_on_the_axis_are_refused() => AssertRefused(HardEquations.Indefinite(0), "no stabilizing solution");

    [Fact]
    public void An_equation_past_double_precision_is_refused() => AssertRefused(HardEquations.Integrators(70), "double precision");

    [Theory]
    [InlineData("0 NaN; 0 0", "1 0; 0 1", "1 0; 0 1", "'a' is not finite: row 1, column 2 is NaN")]
    [InlineData("0 1; 0 0", "1 1; 0 1", "1 0; 0 1", "Q is not symmetric")]
    [InlineData("0 1; 0 0", "1 0; 0 1", "1 1; 1 1", "R is singular")]
    [InlineData("0 1; 0 0", "1 0; 0 1", "0.1 0.3; 0.3 0.9", "R is singular")]
    public void Bad_data_is_named(string a, string q, string r, string words) => AssertRefused(new("", M(a), Eye(2), M(q), M(r)), words);

    [Fact]
    public void A_wrong_shape_is_named() => Assert.StartsWith(
        "'b' is 1x2, but must be 2x2", Assert.Throws<H2SyncException>(() => Riccati.SolveContinuous(Eye(2), M("0 1"), Eye(2), M("1"))).Message);

    [Fact]
    public void Extreme_entries_give_a_right_answer_or_a_refusal() => Seeded.Check(1400, random =>
    {
        int n = random.Next(1, 5), decades = random.Next(3) switch { 0 => 5, 1 => 30, _ => 300 };
        Matrix Wild(int rows, int columns) =>
            random.NextMatrix(rows, columns).Map(entry => random.Next(4) == 0 ? 0 : entry * Math.Pow(10, random.Next(-decades, decades)));
        Matrix q = Wild(n, n);
        var equation = new RiccatiCase("", Wild(n, n), Wild(n, 1), q + q.Transpose(), M("1"));

        if (Record.Exception(equation.Solve) is not H2SyncException)
        {
            RiccatiSolution solution = equation.Solve();
            Assert.True(solution.X.Flat().IsFinite && solution.Gain.Flat().IsFinite && solution.ClosedLoopPoles.All(pole => pole.Real < 0));
            Assert.InRange(solution.Residual, 0, 1e-7);
        }
    });

    private static void AssertRefused(RiccatiCase equation, string words) =>
        Assert.Contains(words, Assert.Throws<H2SyncException>(equation.Solve).Message);
}
