namespace H2Sync.Numerics;

/// <summary>Lyapunov equations, solved in the Schur basis and refined.</summary>
internal static class Lyapunov
{
    /// <summary>Solves A X + X A' + H + H' = 0 for a stable A, with the Schur form of A'.</summary>
    /// <returns>Null if A is not stable, as in any singular equation, or if it is too ill-conditioned.</returns>
    public static ExtendedMatrix? TrySolve(ExtendedMatrix a, SchurForm transposed, ExtendedMatrix h) =>
        Array.TrueForAll(transposed.Eigenvalues, pole => pole.Real < 0)
            ? Refinement.Solve(
                h.PlusTranspose(),
                side => Sylvester.Solve(transposed, transposed, side).Symmetrize(),
                x => h.Copy().AddProduct(1, a, x).PlusTranspose())
            : null;
}
