using System.Numerics;

namespace H2Sync.Numerics;

/// <summary>Lyapunov equations, solved in the Schur basis and refined.</summary>
internal static class Lyapunov
{
    /// <summary>Solves A X + X A' + Q = 0 for a symmetric Q.</summary>
    /// <exception cref="H2SyncException">The solution is not unique.</exception>
    public static FlatMatrix SolveContinuous(FlatMatrix a, FlatMatrix q, CancellationToken cancellationToken = default)
    {
        const string Cause = "add up to 0";
        SchurForm schur = FactorTranspose(a, Cause, cancellationToken);
        return TrySolve(new ExtendedMatrix(a), schur, new ExtendedMatrix(0.5 * q))?.High ?? throw NotUnique(Cause);
    }

    /// <summary>Solves A X + X A' + H + H' = 0 with the Schur form of A'. Null if it is too ill-conditioned.</summary>
    public static ExtendedMatrix? TrySolve(ExtendedMatrix a, SchurForm transposed, ExtendedMatrix h) => Refinement.Solve(
        h.PlusTranspose(), side => Sylvester.Solve(transposed, transposed, side).Symmetrize(), x => h.Copy().AddProduct(1, a, x).PlusTranspose());

    /// <summary>Solves A X A' - X + Q = 0 for a symmetric Q.</summary>
    /// <exception cref="H2SyncException">The solution is not unique.</exception>
    public static FlatMatrix SolveDiscrete(FlatMatrix a, FlatMatrix q, CancellationToken cancellationToken = default)
    {
        // With M = (A + I)^-1 and Ac = M (A - I), it is the continuous equation Ac X + X Ac' + 2 M Q M' = 0.
        const string Cause = "have the product 1";
        FlatMatrix m = Elimination.Inverse(a.Copy().AddToDiagonal(1)) ?? throw NotUnique(Cause);
        SchurForm schur = FactorTranspose(m * a.Copy().AddToDiagonal(-1), Cause, cancellationToken);
        FlatMatrix Solve(FlatMatrix side) => Sylvester.Solve(schur, schur, 2 * (m * side).TimesTranspose(m)).Symmetrize();
        FlatMatrix Residual(FlatMatrix x)
        {
            ExtendedMatrix ax = new ExtendedMatrix(a.Rows, a.Rows).AddProduct(1, a, x);
            return new ExtendedMatrix(-0.5 * x, 0.5 * ax.Low.TimesTranspose(a)).AddProduct(0.5, a, ax.High.Transpose()).PlusTranspose(q);
        }

        FlatMatrix solution = Solve(q);
        return Refinement.TryImprove(solution, x => Solve(Residual(x))) ? solution : throw NotUnique(Cause);
    }

    private static SchurForm FactorTranspose(FlatMatrix a, string cause, CancellationToken cancellationToken)
    {
        SchurForm schur = a.IsFinite
            ? new(a.Transpose(), cancellationToken)
            : throw new H2SyncException("A Lyapunov equation's matrix is not finite.");
        double negligible = 8 * Rounding.Unit * schur.Rate;
        foreach (Complex first in schur.Eigenvalues)
        {
            foreach (Complex second in schur.Eigenvalues)
            {
                if (Math.Abs(first.Real + second.Real) <= negligible && Math.Abs(first.Imaginary + second.Imaginary) <= negligible)
                {
                    throw NotUnique(cause);
                }
            }
        }

        return schur;
    }

    private static H2SyncException NotUnique(string cause) =>
        new($"The Lyapunov equation is singular, so its solution is not unique: two eigenvalues of A {cause}, or nearly so.");
}
