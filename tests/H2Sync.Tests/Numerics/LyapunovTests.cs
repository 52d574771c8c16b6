using H2Sync.Loops;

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

        Matrix weight = -(a * x + x * a.Transpose());
        AssertClose(x, Solve((dynamics, q, _) => TrySolveContinuous(dynamics, q)!.Value, a, weight), 1e-13);
        AssertClose(x, Solve(SolveDiscrete, ad, x - ad * x * ad.Transpose()), 1e-13);
    });

    [Fact]
    public void A_discrete_pole_next_to_1_loses_no_digits()
    {
        double gap = Math.Pow(2, -40);

        AssertClose(1 / (gap * (2 - gap)), SolveDiscrete(M([1 - gap]).Flat(), M("1").Flat())[0, 0], 1e-14);
    }

    [Fact]
    public void An_increment_too_small_to_show_beside_1_gives_the_continuous_solution() => Seeded.Check(50, random =>
    {
        const double Period = 1e-20;
        int n = random.Next(1, 9);
        FlatMatrix a = (random.NextMatrix(n, n) - (n + 1) * Eye(n)).Flat();
        FlatMatrix q = FlatMatrix.Identity(n);

        FlatMatrix x = Refined(new ExtendedMatrix(Period * a), Period * q, CancellationToken.None);

        AssertClose(TrySolveContinuous(a, q)!.Value.ToMatrix(), x.ToMatrix(), 1e-14);
    });

    [Fact]
    public void Poles_next_to_1_and_to_minus_1_and_at_0_are_solved_together()
    {
        double gap = Math.Pow(2, -40);
        double variance = 1 / (gap * (2 - gap));

        FlatMatrix x = SolveDiscrete(M([1 - gap, 0, 0], [0, gap - 1, 0], [1, 0, 0]).Flat(), FlatMatrix.Identity(3));

        AssertClose(variance, x[1, 1], 1e-14);
        AssertClose(variance + 1, x[2, 2], 1e-14);
        AssertClose(variance * (1 - gap), x[0, 2], 1e-14);
    }

    [Theory]
    [InlineData("0", "1")]
    [InlineData("0 1; -1 0", "0 1; -1 0")]
    [InlineData("2 1; 0 -2", "2 1; 0 0.5")]
    [InlineData("0.1 0.3; 0.3 0.9", "-1 0; 0 0")]
    public void A_singular_equation_is_refused(string continuous, string discrete)
    {
        FlatMatrix q = FlatMatrix.Identity(M(continuous).RowCount);
        var increment = ExtendedMatrix.MinusIdentity(M(discrete).Flat());
        var sampled = new TriangularSystem(increment, new(q), new(q), [new Block(0, q.Rows)], IsSampled: true);

        Assert.Null(TrySolveContinuous(M(continuous).Flat(), q));
        Assert.Null(sampled.SquaredNorm(default));
    }

    // A X A' - X + Q = 0. Stein takes A - I instead.
    private static FlatMatrix SolveDiscrete(FlatMatrix a, FlatMatrix q, CancellationToken token = default) =>
        Refined(ExtendedMatrix.MinusIdentity(a), q, token);

    // Stein's solution, corrected as Newton's method does it.
    private static FlatMatrix Refined(ExtendedMatrix increment, FlatMatrix q, CancellationToken token)
    {
        ExtendedMatrix transposed = increment.Transpose();
        var schur = new SchurForm(transposed.High, token);
        FlatMatrix solution = Stein.Solve(schur, q);
        Assert.True(Refinement.TryImprove(solution, x => Stein.Solve(schur, ResidualOf(x))));
        return solution;

        // Q + M + M', with M = D (X + X D' / 2).
        FlatMatrix ResidualOf(FlatMatrix x)
        {
            ExtendedMatrix middle = new ExtendedMatrix(x.Copy()).AddProduct(0.5, x, transposed.High);
            middle.Low.AddProduct(0.5, x, transposed.Low);
            return new ExtendedMatrix(x.Rows, x.Rows).AddProduct(1, increment, middle).PlusTranspose(q);
        }
    }

    private static FlatMatrix? TrySolveContinuous(FlatMatrix a, FlatMatrix q) =>
        Lyapunov.TrySolve(new ExtendedMatrix(a), new SchurForm(a.Transpose()), new ExtendedMatrix(0.5 * q))?.High;
}
