namespace H2Sync.Tests;

public class LyapunovTests
{
    [Fact]
    public void Both_equations_give_back_a_known_solution_in_any_units() => Seeded.Check(100, random =>
    {
        int n = random.Next(1, 12);
        Matrix half = random.NextMatrix(n, n), x = half + half.Transpose(), scaling = random.NextScaling(n, 6), inverse = scaling.Inverse();
        Matrix a = random.NextMatrix(n, n) - (n + 1) * Eye(n), ad = random.NextMatrix(n, n) / (n + 1);
        Matrix Solve(Func<FlatMatrix, FlatMatrix, CancellationToken, FlatMatrix> solver, Matrix dynamics, Matrix q) =>
            inverse * solver((scaling * dynamics * inverse).Flat(), (scaling * q * scaling).Flat().Symmetrize(), default).ToMatrix() * inverse;

        AssertClose(x, Solve(Lyapunov.SolveContinuous, a, -(a * x + x * a.Transpose())), 1e-13);
        AssertClose(x, Solve(Lyapunov.SolveDiscrete, ad, x - ad * x * ad.Transpose()), 1e-13);
    });

    [Fact]
    public void A_discrete_pole_next_to_1_loses_no_digits()
    {
        double gap = Math.Pow(2, -40);

        AssertClose(1 / (gap * (2 - gap)), Lyapunov.SolveDiscrete(M([1 - gap]).Flat(), M("1").Flat())[0, 0], 1e-14);
    }

    [Theory]
    [InlineData("0", "1")]
    [InlineData("0 1; -1 0", "0 1; -1 0")]
    [InlineData("2 1; 0 -2", "2 1; 0 0.5")]
    [InlineData("0.1 0.3; 0.3 0.9", "-1 0; 0 0")]
    public void A_singular_equation_is_refused(string continuous, string discrete)
    {
        FlatMatrix q = FlatMatrix.Identity(M(continuous).RowCount);

        Assert.Contains("not unique", Assert.Throws<H2SyncException>(() => Lyapunov.SolveContinuous(M(continuous).Flat(), q)).Message);
        Assert.Contains("not unique", Assert.Throws<H2SyncException>(() => Lyapunov.SolveDiscrete(M(discrete).Flat(), q)).Message);
    }
}
