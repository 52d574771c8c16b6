namespace H2Sync.Tests;

public class RegulatorTests
{
    [Fact]
    public void The_solution_is_the_one_of_least_norm() => Seeded.Check(100, random =>
    {
        (int n, int p, int size) = (random.Next(2, 6), random.Next(1, 3), random.Next(1, 4));
        int m = p + random.Next(3);
        Matrix a = random.NextMatrix(n, n), b = random.NextMatrix(n, m), c = random.NextMatrix(p, n), d = random.NextMatrix(p, m);
        Matrix skew = random.NextMatrix(size, size), s = skew - skew.Transpose(), r = random.NextMatrix(p, size);
        Matrix system = Eye(size).KroneckerProduct(a.Append(b).Stack(c.Append(d)))
            - s.Transpose().KroneckerProduct(Eye(n).DiagonalStack(Zeros(p, m)));
        double[] least = (system.PseudoInverse() * M(Zeros(n, size).Stack(r).ToColumnMajorArray()).Transpose()).ToColumnMajorArray();

        RegulatorSolution solution = Solve(a, b, c, d, s, r);

        Assert.True(solution.IsExact);
        AssertClose(Matrix.Build.Dense(n + m, size, least), solution.Pi.ToMatrix().Stack(solution.Gamma.ToMatrix()), 1e-9);
    });

    [Fact]
    public void The_norm_is_least_in_the_callers_units() => Seeded.Check(200, random =>
    {
        // x' = -x + b u with z = x leaves b Gamma = 1, whose shortest solution is b' / |b|^2.
        Matrix b = random.NextMatrix(1, 3) * random.NextScaling(3, random.Next(7));

        RegulatorSolution solution = Solve(M("-1"), b, M("1"), Zeros(1, 3), M("0"), M("1"));

        AssertClose(b.Transpose() / b.Row(0).DotProduct(b.Row(0)), solution.Gamma.ToMatrix(), 1e-12);
    });

    [Theory]
    [InlineData("0 1; 0 0")]
    [InlineData("0 1 0; 0 0 1; 0 0 0")]
    [InlineData("0 1 0 0; 0 0 0 0; 0 0 0 3; 0 0 -3 0")]
    public void Whether_there_is_a_solution_does_not_depend_on_units_basis_or_time_scale(string reference) => Seeded.Check(100, random =>
    {
        // Sparse, and with more outputs than inputs at times, so that R must be the one that a chosen Gamma gives.
        (int n, int m, int p, int size) = (random.Next(1, 7), random.Next(1, 3), random.Next(1, 4), M(reference).RowCount);
        Matrix Sparse(int rows, int columns) => random.NextMatrix(rows, columns).Map(entry => random.Next(2) == 0 ? entry : 0);
        Matrix basis = random.Next(2) == 0 ? Eye(size) : random.NextOrthogonal(size), units = random.NextScaling(size, 3);
        Matrix a = Sparse(n, n) - 3 * Eye(n), b = Sparse(n, m), c = Sparse(p, n), d = Sparse(p, m), gamma = random.NextMatrix(m, size);
        Matrix s = basis.Transpose() * M(reference) * basis, scaling = random.NextScaling(n, 6), inverse = scaling.Inverse();
        Matrix r = c * Sylvester.Solve(new SchurForm(a.Transpose().Flat()), new SchurForm((-s).Flat()), (b * gamma).Flat()).ToMatrix() + d * gamma;
        double speed = Math.Pow(10, random.Next(-4, 5));

        RegulatorSolution solution = Solve(
            speed * inverse * a * scaling, speed * inverse * b, c * scaling, d, speed * units.Inverse() * s * units, r * units);

        Assert.True(solution.IsExact, $"The residual is {solution.Residual}.");
        Matrix pi = scaling * solution.Pi.ToMatrix() * units.Inverse(), found = solution.Gamma.ToMatrix() * units.Inverse();
        Assert.InRange((a * pi + b * found - pi * s).FrobeniusNorm(), 0, 1e-9 * (pi.FrobeniusNorm() + found.FrobeniusNorm()));
        AssertClose(r, c * pi + d * found, 1e-8);
    });

    [Fact]
    public void A_zero_at_a_pole_of_S_is_found_in_any_basis() => Seeded.Check(100, random =>
    {
        // (s^2 + 4) / (s + 1)^3 blocks a sine of 2 radians a second.
        Matrix basis = random.NextOrthogonal(3) * random.NextScaling(3, 6), inverse = basis.Inverse();

        RegulatorSolution solution = Solve(
            inverse * M("0 1 0; 0 0 1; -1 -3 -3") * basis, inverse * M("0; 0; 1"), M("4 0 1") * basis, M("0"), M("0 2; -2 0"), M("1 0"));

        Assert.Equal((false, true), (solution.IsExact, solution.HasZero));
        AssertClose(1, solution.Residual, 1e-6);
    });

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(5)]
    public void A_large_plant_with_three_inputs_follows_what_it_can(int outputs) => Seeded.Check(2, random =>
    {
        const int States = 40;
        Matrix a = random.NextMatrix(States, States), b = random.NextMatrix(States, 3), c = random.NextMatrix(outputs, States), d = Zeros(outputs, 3);
        Matrix skew = random.NextMatrix(4, 4), s = skew - skew.Transpose(), gamma = random.NextMatrix(3, 4);
        Matrix pi = Sylvester.Solve(new SchurForm(a.Transpose().Flat()), new SchurForm((-s).Flat()), (b * gamma).Flat()).ToMatrix();

        RegulatorSolution solution = Solve(a, b, c, d, s, c * pi);

        Assert.True(solution.IsExact);
        AssertClose(solution.Pi.ToMatrix() * s, a * solution.Pi.ToMatrix() + b * solution.Gamma.ToMatrix(), 1e-13);
        AssertClose(c * pi, c * solution.Pi.ToMatrix(), 1e-13);
        Assert.Equal(outputs <= 3, Solve(a, b, c, d, s, random.NextMatrix(outputs, 4)).IsExact);
    });

    [Fact]
    public void Elimination_solves_a_dense_system_of_any_size() => Seeded.Check(20, random =>
    {
        int columns = random.Next(1, 120);
        Matrix k = random.NextMatrix(columns + random.Next(2), columns).Map(entry => Math.Round(99 * entry) + 0.5);
        Matrix x = Filled(columns, 1, (i, _) => i + 1);
        using var workspace = new Workspace();

        AssertClose(x, FullRankSystem.TrySolve(k.Flat(), (k * x).Flat(), workspace, default)!.Value.ToMatrix(), 1e-15);
    });

    [Fact]
    public void Balancing_does_not_carry_off_states_that_no_output_sees()
    {
        Matrix a = M("-3 0.5 -0.56 0; 0 -3 0 0; -0.8 0 -2.5 0.1; 0 0 0 -3"), b = M("0.85; 0.32; -0.56; 0"), c = M("0 0.15 0 0");

        double[] scales = new Hamiltonian(a.Flat(), (b * b.Transpose()).Flat(), (c.Transpose() * c).Flat()).BalancingScales();

        Assert.All(scales, scale => Assert.InRange(scale, 1e-9, 1e9));
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1)]
    public void Without_a_solution_the_dynamics_still_hold_and_the_outputs_come_as_near_as_they_can(double mismatch)
    {
        // Both outputs are the state, and they are asked to differ.
        RegulatorSolution solution = Solve(M("-2"), M("1"), M("1; 1"), M("0; 0"), M("0"), M([1 - mismatch], [1 + mismatch]));

        Assert.False(solution.IsExact);
        AssertClose(M("1; 2"), solution.Pi.ToMatrix().Stack(solution.Gamma.ToMatrix()), 1e-14);
        AssertClose(mismatch / Math.Sqrt(1 + mismatch * mismatch), solution.Residual, 1e-9);
    }

    [Theory]
    [InlineData(1e-4)]
    [InlineData(1)]
    [InlineData(1e4)]
    public void A_sine_far_from_the_bandwidth_of_a_chain_of_lags_is_followed(double omega)
    {
        const int Lags = 6;
        System.Numerics.Complex gain = System.Numerics.Complex.Pow(new(1, omega), Lags);
        Matrix a = Filled(Lags, Lags, (i, j) => i == j ? -1 : j == i + 1 ? 1 : 0);

        RegulatorSolution solution = Solve(
            a, Eye(Lags).SubMatrix(0, Lags, Lags - 1, 1), Eye(Lags).SubMatrix(0, 1, 0, Lags), M("0"), M([0, omega], [-omega, 0]), M("1 0"));

        Assert.True(solution.IsExact);
        AssertClose(M([gain.Real, gain.Imaginary]), solution.Gamma.ToMatrix(), 1e-12);
    }

    private static RegulatorSolution Solve(Matrix a, Matrix b, Matrix c, Matrix d, Matrix s, Matrix r) =>
        RegulatorEquations.Solve(a.Flat(), b.Flat(), c.Flat(), d.Flat(), s.Flat(), r.Flat());
}
