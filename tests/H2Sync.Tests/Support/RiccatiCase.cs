using System.Text.Json;

namespace H2Sync.Tests;

/// <summary>An equation, with its exact solution if that is known.</summary>
internal sealed record RiccatiCase(string Name, Matrix A, Matrix B, Matrix Q, Matrix R, Matrix? Cross = null, Matrix? X = null)
{
    /// <summary>The residual that a published equation's solution must stay under. Two are ill-conditioned by design.</summary>
    public double ResidualLimit => Name is "carex-2.2" or "carex-4.1" ? 1e-8 : 1e-12;

    public static RiccatiCase From(JsonElement json)
    {
        Matrix? Optional(string name) => json.TryGetProperty(name, out JsonElement value) ? M(value) : null;
        return new(json.GetProperty("id").GetString()!, Optional("A")!, Optional("B")!, Optional("Q")!, Optional("R")!, Optional("S"), Optional("X"));
    }

    public RiccatiSolution Solve() => Riccati.SolveContinuous(A, B, Q, R, Cross);

    /// <summary>The same equation in the states x~ with x = T x~.</summary>
    public RiccatiCase InBasis(Matrix t) =>
        new(Name, t.Inverse() * A * t, t.Inverse() * B, t.Transpose() * Q * t, R, Cross is null ? null : t.Transpose() * Cross,
            X is null ? null : t.Transpose() * X * t);

    /// <summary>|residual| / (|Q| + 2 |X A| + |X G X|), in MathNet's arithmetic and so apart from the solver's.</summary>
    public double ResidualOf(Matrix x)
    {
        Matrix l = Cross is null ? x * B : x * B + Cross, quadratic = l * R.Solve(l.Transpose()), xa = x * A;
        return Rounding.Relative(
            (Q + xa + xa.Transpose() - quadratic).FrobeniusNorm(), Q.FrobeniusNorm() + 2 * xa.FrobeniusNorm() + quadratic.FrobeniusNorm());
    }

    public void AssertSolved(double residual = 1e-12, double error = 1e-9)
    {
        RiccatiSolution solution = Solve();
        Assert.InRange(ResidualOf(solution.X), 0, residual);
        Assert.InRange(solution.Residual, 0, residual);
        Assert.InRange(solution.ErrorEstimate, 0, 1e-10);
        Assert.Equal(solution.X, solution.X.Transpose());
        Assert.Equal(A.RowCount, solution.ClosedLoopPoles.Count(pole => pole.Real < 0));
        Assert.True(Eigenvalues.Of((A - B * solution.Gain).Flat())[0].Real < 0, "The loop is not stable.");
        if (X is not null)
        {
            AssertClose(X, solution.X, error);
        }
    }
}
