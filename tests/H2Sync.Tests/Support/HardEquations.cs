namespace H2Sync.Tests;

/// <summary>
/// Equations with a parameter that makes them as hard as one likes. The numbered ones follow the formulas of CAREX (Abels and Benner).
/// </summary>
internal static class HardEquations
{
    public static RiccatiCase BarelyStabilizable(double epsilon)
    {
        double root = Math.Sqrt(1 + epsilon * epsilon), x12 = 1 / (2 + root);
        Matrix x = M([(1 + root) / (epsilon * epsilon), x12], [x12, (1 - epsilon * epsilon * x12 * x12) / 4]);
        return new($"2.1, epsilon {epsilon:0e0}", M("1 0; 0 -2"), M([epsilon], [0]), M("1 1; 1 1"), M("1"), X: x);
    }

    public static RiccatiCase BadlyScaled(double epsilon)
    {
        double root = Math.Sqrt(1 + 2 * epsilon);
        return new($"2.3, epsilon {epsilon:0e0}", M([0, epsilon], [0, 0]), M("0; 1"), Eye(2), M("1"), X: M([root / epsilon, 1], [1, root]));
    }

    public static RiccatiCase NearlySingularHamiltonian(double epsilon)
    {
        // The eigenvectors of A are (1, 1) and (1, -1), and along each the equation is scalar.
        double diagonal = 1 + epsilon;
        double Scalar(double a) => a + Math.Sqrt(a * a + epsilon * epsilon);
        double sum = (Scalar(diagonal + 1) + Scalar(diagonal - 1)) / 2, difference = (Scalar(diagonal + 1) - Scalar(diagonal - 1)) / 2;
        Matrix x = M([sum, difference], [difference, sum]);
        return new($"2.4, epsilon {epsilon:0e0}", M([diagonal, 1], [1, diagonal]), Eye(2), epsilon * epsilon * Eye(2), Eye(2), X: x);
    }

    public static RiccatiCase Indefinite(double epsilon) => new(
        $"2.5, epsilon {epsilon:0e0}",
        M([3 - epsilon, 1], [4, 2 - epsilon]),
        M("1; 1"),
        M([4 * epsilon - 11, 2 * epsilon - 5], [2 * epsilon - 5, 2 * epsilon - 2]),
        M("1"),
        X: M("2 1; 1 1"));

    public static RiccatiCase RotatedScales(double epsilon)
    {
        Matrix turn = Eye(3) - 2.0 / 3;
        double[] rates = [epsilon, 2 * epsilon, 3 * epsilon], weights = [1 / epsilon, 1, epsilon];
        double[] x = [.. rates.Zip(weights, (a, q) => epsilon * (a + Math.Sqrt(a * a + q / epsilon)))];
        Matrix Turned(double[] diagonal) => turn * Diagonal(diagonal) * turn;
        return new($"2.6, epsilon {epsilon:0e0}", Turned(rates), Eye(3), Turned(weights), epsilon * Eye(3), X: Turned(x));
    }

    public static RiccatiCase CloseOscillators(double epsilon) => new(
        $"2.8, epsilon {epsilon:0e0}",
        M([-epsilon, 1, 0, 0], [-1, -epsilon, 0, 0], [0, 0, epsilon, 1], [0, 0, -1, epsilon]),
        Zeros(4, 1) + 1,
        Zeros(4, 4) + 1,
        M("1"));

    public static RiccatiCase Stiff(double epsilon) => new(
        $"2.7, epsilon {epsilon:0e0}",
        M([0, 0.4, 0, 0], [0, 0, 0.345, 0], [0, -0.524 / epsilon, -0.465 / epsilon, 0.262 / epsilon], [0, 0, 0, -1 / epsilon]),
        M([0], [0], [0], [1 / epsilon]),
        Diagonal(1, 0, 1, 0),
        M("1"));

    public static RiccatiCase Circulant(int n)
    {
        double Mode(int k) => 2 * Math.Cos(2 * Math.PI * k / n) - 2;
        double[] column = [.. Enumerable.Range(0, n).Select(
            offset =>
                Enumerable.Range(0, n).Average(k => (Mode(k) + Math.Sqrt(Mode(k) * Mode(k) + 1)) * Math.Cos(2 * Math.PI * (k * offset % n) / n)))];
        Matrix a = Filled(n, n, (i, j) => i == j ? -2 : Math.Abs(i - j) == 1 || Math.Abs(i - j) == n - 1 ? 1 : 0);
        return new($"3.2, {n} states", a, Eye(n), Eye(n), Eye(n), X: Filled(n, n, (i, j) => column[Math.Abs(i - j)]));
    }

    public static RiccatiCase Integrators(int n) => new(
        $"4.1, {n} states", Filled(n, n, (i, j) => j == i + 1 ? 1 : 0), Filled(n, 1, (i, _) => i == n - 1 ? 1 : 0),
        Filled(n, n, (i, j) => i + j == 0 ? 1 : 0), M("1"));

    /// <summary>A rod in finite elements, heated and observed along a tenth of its length, after CAREX 4.2.</summary>
    public static RiccatiCase HeatFlow(int n)
    {
        double h = 1.0 / (n + 1);
        Matrix mass = Filled(n, n, (i, j) => i == j ? 4 * h / 6 : Math.Abs(i - j) == 1 ? h / 6 : 0);
        Matrix stiffness = Filled(n, n, (i, j) => i == j ? -0.02 / h : Math.Abs(i - j) == 1 ? 0.01 / h : 0);
        Matrix patch = Filled(n, 1, (i, _) => (i + 1) * h is >= 0.2 and <= 0.3 ? h : 0);
        return new($"heat flow, {n} states", mass.Solve(stiffness), mass.Solve(patch), patch * patch.Transpose(), M("1"));
    }

    /// <summary>
    /// A turbine shaft with stiffnesses up to 1e12 and hardly any damping, after CAREX 4.4. The states are a speed, and differences of speeds
    /// and angles.
    /// </summary>
    public static RiccatiCase Shaft(int discs, int seed = 0)
    {
        var random = new Random(seed);
        Matrix Spread(int count, double low, double high) =>
            Diagonal([.. Enumerable.Range(0, count).Select(_ => low * Math.Pow(high / low, random.NextDouble()))]);
        Matrix inertia = Spread(discs, 0.4, 1700), friction = Spread(discs, 0.1, 200), damping = Spread(discs - 1, 1, 3);
        Matrix stiffness = Spread(discs - 1, 2e8, 8e11);

        Matrix twist = Filled(discs - 1, discs, (i, j) => j == i ? -1 : j == i + 1 ? 1 : 0), sums = Filled(discs, discs, (i, j) => j <= i ? 1 : 0);
        Matrix drive = Filled(1, discs, (_, j) => j == 0 ? 1 : 0).Stack(twist) * inertia.Inverse();
        Matrix torques = Zeros(discs - 1, 1).Append(damping).Append(stiffness);
        Matrix accelerations = -drive * ((friction * sums).Append(Zeros(discs, discs - 1)) + twist.Transpose() * torques);
        Matrix a = accelerations.Stack(Filled(discs - 1, 2 * discs - 1, (i, j) => j == i + 1 ? 1 : 0));
        Matrix c = Filled(1, 2 * discs - 1, (_, j) => j == 0 ? 1 : 0).Stack(torques.NormalizeRows(2));
        return new($"shaft, {2 * discs - 1} states", a, drive.Stack(Zeros(discs - 1, discs)), c.Transpose() * c, Eye(discs));
    }

    /// <summary>Dense, with unstable modes and enough inputs to keep it well conditioned.</summary>
    public static RiccatiCase Random(Random random, int n)
    {
        int m = n / 3 + random.Next(1, 3);
        Matrix c = random.NextMatrix(n + m, n), d = random.NextMatrix(n + m, m);
        return new($"random, {n} states", random.NextMatrix(n, n), random.NextMatrix(n, m), c.Transpose() * c, d.Transpose() * d, c.Transpose() * d);
    }
}
