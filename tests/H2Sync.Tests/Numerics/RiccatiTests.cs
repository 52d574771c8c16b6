namespace H2Sync.Tests;

public class RiccatiTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(1e-3)]
    [InlineData(1e-6)]
    [InlineData(1e-7)]
    [InlineData(1e-9)]
    [InlineData(1e-12)]
    public void Equations_are_solved_however_small_their_parameter(double epsilon)
    {
        HardEquations.BarelyStabilizable(epsilon).AssertSolved(error: 1e-14);
        HardEquations.BadlyScaled(1 / epsilon).AssertSolved(error: 1e-14);
        HardEquations.NearlySingularHamiltonian(epsilon).AssertSolved(error: 1e-14);
        HardEquations.RotatedScales(1 / epsilon).AssertSolved(error: 1e-14);
        HardEquations.Stiff(epsilon).AssertSolved();
        HardEquations.CloseOscillators(Math.Sqrt(epsilon)).AssertSolved();
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1.0 / 1024)]
    [InlineData(1.0 / 1024 / 1024)]
    public void An_indefinite_weight_is_accepted(double epsilon) => HardEquations.Indefinite(epsilon).AssertSolved(error: 1e-13);

    [Fact]
    public void Larger_plants_are_solved()
    {
        HardEquations.Circulant(64).AssertSolved(error: 1e-14);
        HardEquations.HeatFlow(60).AssertSolved(residual: 1e-11);
        HardEquations.Integrators(25).AssertSolved(residual: 1e-8);
        HardEquations.Shaft(25).AssertSolved();
    }

    [Fact]
    public void Random_equations_with_cross_terms_are_solved() =>
        Seeded.Check(100, random => HardEquations.Random(random, random.Next(1, 14)).AssertSolved(residual: 1e-11));

    [Fact]
    public void The_units_of_the_states_do_not_matter() => Seeded.Check(200, random =>
    {
        // Sparse, so that many are reducible, have stable modes out of reach, or unstable ones that Q does not see.
        int n = random.Next(1, 9);
        Matrix Sparse(int rows, int columns) => random.NextMatrix(rows, columns).Map(entry => random.Next(3) == 0 ? entry : 0);
        Matrix c = Sparse(random.Next(1, 3), n), scaling = random.NextScaling(n, 6);
        var equation = new RiccatiCase(
            "", Sparse(n, n) + Diagonal(random.NextMatrix(1, n).ToRowMajorArray()), Sparse(n, 4), c.Transpose() * c, Eye(4));

        if (Record.Exception(equation.Solve) is H2SyncException refusal)
        {
            Assert.Contains("not stabilizable", refusal.Message);
            Assert.Contains("not stabilizable", Assert.Throws<H2SyncException>(equation.InBasis(scaling).Solve).Message);
        }
        else
        {
            AssertClose(equation.Solve().X, scaling.Inverse() * equation.InBasis(scaling).Solve().X * scaling.Inverse(), 1e-9);
        }
    });

    [Fact]
    public void The_error_estimate_covers_the_true_error() => Seeded.Check(100, random =>
    {
        // Small integers, so that Q is exact for the chosen X, and A is made from a stable closed loop.
        int n = random.Next(2, 9);
        Matrix Integers(int rows, int columns) => Filled(rows, columns, (_, _) => random.Next(-9, 10));
        Matrix half = Integers(n, n), x = half + half.Transpose(), b = Integers(n, 2), skew = Integers(n, n);
        Matrix a = skew - skew.Transpose() - Math.Pow(2, -random.Next(6)) * Eye(n) + b * b.Transpose() * x;

        RiccatiSolution solution = Riccati.SolveContinuous(a, b, x * b * b.Transpose() * x - a.Transpose() * x - x * a, Eye(2));

        Assert.InRange(RelativeError(x, solution.X), 0, 4 * solution.ErrorEstimate);
    });

    [Fact]
    public void Without_a_weight_unstable_poles_are_mirrored_and_stable_ones_left()
    {
        RiccatiSolution solution = Riccati.SolveContinuous(M("2 1; 0 -3"), M("1; 1"), Zeros(2, 2), M("1"));

        Assert.Equal([-2, -3], solution.ClosedLoopPoles.Select(pole => Math.Round(pole.Real, 12)));
        Assert.Equal(Zeros(2, 2), Riccati.SolveContinuous(M("-2 1; 0 -3"), M("1; 1"), Zeros(2, 2), M("1")).X);
    }

    [Fact]
    public void A_cross_term_may_cancel_the_weight() => Seeded.Check(100, random =>
    {
        // z = C x + D u can be held at 0, and doing so leaves the loop stable.
        int n = random.Next(1, 6), m = random.Next(1, 3);
        Matrix Integers(int rows, int columns) => Filled(rows, columns, (_, _) => random.Next(-5, 6));
        Matrix b = Integers(n, m), gain = Integers(m, n), d = Integers(m, m) + 11 * Eye(m), c = d * gain, skew = Integers(n, n);

        RiccatiSolution solution = Riccati.SolveContinuous(
            skew - skew.Transpose() - Eye(n) + b * gain, b, c.Transpose() * c, d.Transpose() * d, c.Transpose() * d);

        Assert.InRange((solution.Gain - gain).FrobeniusNorm(), 0, 1e-14 * (1 + gain.FrobeniusNorm()));
        Assert.InRange(solution.X.FrobeniusNorm(), 0, 1e-20);
    });

    [Fact]
    public void A_weight_may_be_symmetric_only_up_to_round_off() =>
        AssertClose(M("2 1; 1 2"), Riccati.SolveContinuous(M("0 1; 0 0"), M("0; 1"), M("1 1e-16; -2e-16 2"), M("1")).X, 1e-15);

    [Fact]
    public void An_indefinite_input_weight_gives_the_solution_of_the_game() =>
        AssertClose(M("2"), Riccati.SolveContinuous(M("0"), M("1 1"), M("3"), Diagonal(1, -4)).X, 1e-15);

    [Fact]
    public void Results_cannot_be_changed()
    {
        RiccatiSolution solution = Riccati.SolveContinuous(M("0"), M("1"), M("4"), M("1"));

        solution.X[0, 0] = solution.Gain[0, 0] = 7;

        Assert.Equal((2, 2), (solution.X[0, 0], solution.Gain[0, 0]));
    }

    [Fact]
    public void Cancellation_stops_the_solver() =>
        Assert.Throws<OperationCanceledException>(() => Riccati.SolveContinuous(M("0"), M("1"), M("1"), M("1"), null, new CancellationToken(true)));
}
