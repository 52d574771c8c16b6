using System.Numerics;

namespace H2Sync.Tests;

public class SchurTests
{
    [Fact]
    public void The_Schur_form_is_similar_and_quasi_triangular() => Seeded.Check(300, random =>
    {
        // Small integers and many zeros give repeated and defective eigenvalues, and the cycles that stall the iteration.
        int n = random.Next(1, 16), sparsity = random.Next(1, 6);
        Matrix a = Filled(n, n, (_, _) => random.Next(sparsity) == 0 ? random.Next(-2, 3) : 0);

        var schur = new SchurForm(a.Flat());

        AssertClose(a, (schur.Basis * schur.T * schur.InverseBasis).ToMatrix(), 1e-12);
        AssertClose(Eye(n), (schur.Basis * schur.InverseBasis).ToMatrix(), 1e-12);
        Assert.DoesNotContain(schur.T.ToMatrix().EnumerateIndexed(), entry => entry.Item1 > entry.Item2 + 1 && entry.Item3 != 0);
        Assert.DoesNotContain(Enumerable.Range(2, Math.Max(0, n - 2)), k => schur.T[k, k - 1] != 0 && schur.T[k - 1, k - 2] != 0);
    });

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(12)]
    public void A_cyclic_shift_has_the_roots_of_unity(int n) => Assert.All(
        Eigenvalues.Of(Filled(n, n, (i, j) => j == (i + 1) % n ? 1 : 0).Flat()), value =>
            Assert.InRange((Complex.Pow(value, n) - 1).Magnitude, 0, 1e-13));

    [Fact]
    public void Eigenvalues_do_not_depend_on_scaling() => Seeded.Check(100, random =>
    {
        int n = random.Next(2, 9);
        Matrix basis = random.NextScaling(n, 12), rotation = random.NextOrthogonal(n);
        Matrix a = basis * rotation * Filled(n, n, (i, j) => i == j ? -i : 0) * rotation.Transpose() * basis.Inverse();

        Assert.All(Eigenvalues.Of(a.Flat()), (value, k) => Assert.InRange((value + k).Magnitude, 0, 1e-12));
    });

    [Fact]
    public void A_cascade_of_equal_lags_keeps_its_exact_poles() =>
        Assert.All(Eigenvalues.Of(Filled(40, 40, (i, j) => i == j ? -1 : i == j + 1 ? 1 : 0).Flat()), value => Assert.Equal(-1, value));

    [Fact]
    public void A_matrix_that_is_not_finite_is_refused() => Assert.Throws<H2SyncException>(() => Eigenvalues.Of(M("NaN").Flat()));

    [Fact]
    public void An_invariant_subspace_holds_the_chosen_eigenvalues() => Seeded.Check(100, random =>
    {
        int n = random.Next(1, 12);
        FlatMatrix a = random.NextMatrix(n, n).Flat();

        (FlatMatrix basis, FlatMatrix dynamics) = InvariantSubspace.Of(a, value => value.Real < 0, default);

        Assert.InRange((a * basis - basis * dynamics).Norm, 0, 1e-13);
        Assert.Equal(Eigenvalues.Of(a).Count(value => value.Real < 0), dynamics.Rows);
        Assert.All(Eigenvalues.Of(dynamics), value => Assert.True(value.Real < 0));
    });
}
