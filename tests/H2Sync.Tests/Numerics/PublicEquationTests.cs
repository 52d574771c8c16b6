using System.Numerics;
using System.Text.Json;

namespace H2Sync.Tests;

/// <summary>CAREX and cases from public bug reports, read from beside the checkout.</summary>
public class PublicEquationTests
{
    private static JsonElement[] Cases(string kind)
    {
        JsonElement[] all =
            JsonSerializer.Deserialize<JsonElement[]>(File.ReadAllText(Path.Combine(Repository.Shared, "cases/numerics/equations.json")))!;
        JsonElement[] chosen = [.. all.Where(json => json.GetProperty("kind").GetString() == kind)];
        Assert.NotEmpty(chosen);
        return chosen;
    }

    [FactNeeding(Needs.Shared)]
    public void Riccati_equations_are_solved_or_refused() => ForEach("care", json =>
    {
        var equation = RiccatiCase.From(json);
        string? expectation = json.GetProperty("expect").GetString();
        if (expectation == "no stabilizing solution")
        {
            Assert.Contains("no stabilizing solution", Assert.Throws<H2SyncException>(equation.Solve).Message);
        }
        else if (expectation == "solution" || Record.Exception(equation.Solve) is not H2SyncException)
        {
            equation.AssertSolved(equation.ResidualLimit);
        }
    });

    [FactNeeding(Needs.Shared)]
    public void Exponentials_are_accurate() => ForEach("expm", json =>
        AssertClose(
            M(json.GetProperty("E")),
            Exponential(json.GetProperty("t").GetDouble() * M(json.GetProperty("A")).Flat()).ToMatrix(),
            1e-12));

    [FactNeeding(Needs.Shared)]
    public void A_singular_matrix_is_held() => ForEach("zoh", json =>
    {
        (FlatMatrix ad, FlatMatrix m) = ZeroOrderHold.Of(M(json.GetProperty("A")).Flat(), json.GetProperty("dt").GetDouble());
        AssertClose(M(json.GetProperty("Ad")), ad.ToMatrix(), 1e-15);
        AssertClose(M(json.GetProperty("Bd")), m.ToMatrix() * M(json.GetProperty("B")), 1e-15);
    });

    [FactNeeding(Needs.Shared)]
    public void A_singular_Lyapunov_equation_is_refused() => ForEach("lyapunov", json =>
    {
        FlatMatrix a = M(json.GetProperty("A")).Flat();
        var half = new ExtendedMatrix(0.5 * M(json.GetProperty("Q")).Flat());

        Assert.Null(Lyapunov.TrySolve(new ExtendedMatrix(a), new SchurForm(a.Transpose()), half));
    });

    [FactNeeding(Needs.Shared)]
    public void Eigenvalues_converge() => ForEach("eig", json =>
    {
        Complex[] expected = [.. json.GetProperty("eigenvalues").Deserialize<double[][]>()!.Select(pair => new Complex(pair[0], pair[1]))];
        List<Complex> found = [.. Eigenvalues.Of(M(json.GetProperty("A")).Flat())];
        foreach (Complex value in expected)
        {
            Complex nearest = found.MinBy(candidate => (candidate - value).Magnitude);
            Assert.InRange((nearest - value).Magnitude, 0, 1e-12 * expected.Max(other => other.Magnitude));
            found.Remove(nearest);
        }
    });

    private static void ForEach(string kind, Action<JsonElement> check)
    {
        string[] failures =
        [
            .. from json in Cases(kind)
               let failure = Record.Exception(() => check(json))
               where failure is not null
               select $"{json.GetProperty("id")}: {failure.Message}",
        ];
        Assert.True(failures.Length == 0, string.Join('\n', failures));
    }
}
