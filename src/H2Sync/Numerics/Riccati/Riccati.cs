using MathNet.Numerics.LinearAlgebra;

namespace H2Sync.Numerics;

/// <summary>The algebraic Riccati equation of optimal control.</summary>
public static class Riccati
{
    /// <summary>Finds the stabilizing solution of <c>A'X + X A - (X B + S) R^-1 (B'X + S') + Q = 0</c>.</summary>
    /// <remarks>
    /// The equation is balanced and solved by doubling, or by the Schur method where that fails. Newton's method, with residuals in
    /// twice the working precision, then refines the solution and measures its error. An X that is not stabilizing or not accurate is
    /// never returned.
    /// </remarks>
    /// <param name="a">The dynamics, n x n.</param>
    /// <param name="b">How inputs move the states, n x m.</param>
    /// <param name="q">The weight on the states, n x n. Symmetric up to round-off; it may be singular or indefinite.</param>
    /// <param name="r">The weight on the inputs, m x m. Symmetric up to round-off, and not singular.</param>
    /// <param name="cross">The cross term S, n x m. Zero if left out.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="H2SyncException">
    /// There is no stabilizing solution, or none that double precision can vouch for; the shapes do not agree; an entry is not finite;
    /// a weight is not symmetric; or R is singular. The message says which, and names the mode at fault.
    /// </exception>
    public static RiccatiSolution SolveContinuous(
        Matrix<double> a,
        Matrix<double> b,
        Matrix<double> q,
        Matrix<double> r,
        Matrix<double>? cross = null,
        CancellationToken cancellationToken = default)
    {
        int n = Require.NotNull(a).RowCount, m = Require.NotNull(b).ColumnCount;
        if (n == 0)
        {
            throw new H2SyncException("A is empty.");
        }

        FlatMatrix flatA = Checked(a, nameof(a), n, n), flatB = Checked(b, nameof(b), n, m);
        FlatMatrix flatQ = Symmetric(Checked(Require.NotNull(q), nameof(q), n, n), "Q");
        FlatMatrix flatR = Symmetric(Checked(Require.NotNull(r), nameof(r), m, m), "R");
        FlatMatrix crossTransposed = cross is null ? new FlatMatrix(m, n) : Checked(cross, nameof(cross), n, m).Transpose();
        FlatMatrix inverseR = Weight.Inverse(flatR)
            ?? throw new H2SyncException("R is singular to working precision: some combination of the inputs costs nothing. Give each a weight.");
        RiccatiOutcome outcome = RiccatiSolver.Solve(new RiccatiData(flatA, flatB, flatQ, flatR, inverseR, crossTransposed), cancellationToken);
        return outcome.Solution ?? throw new H2SyncException(Explain(outcome, n));
    }

    private static FlatMatrix Checked(Matrix<double> matrix, string name, int rows, int columns)
    {
        if (matrix.RowCount != rows || matrix.ColumnCount != columns)
        {
            throw new H2SyncException(
                $"'{name}' is {Invariant.Shape(matrix.RowCount, matrix.ColumnCount)}, but must be {Invariant.Shape(rows, columns)}.");
        }

        var flat = FlatMatrix.From(matrix);
        return flat.IsFinite ? flat : throw new H2SyncException($"'{name}' is not finite: {Phrases.FirstNotFinite(flat)}.");
    }

    private static FlatMatrix Symmetric(FlatMatrix weight, string name) => Weight.IsSymmetric(weight)
        ? weight.Symmetrize()
        : throw new H2SyncException($"{name} is not symmetric. If only its quadratic form is meant, pass ({name} + {name}') / 2.");

    private static string Explain(RiccatiOutcome outcome, int states)
    {
        const string None = "The Riccati equation has no stabilizing solution";
        string mode = outcome.Mode is null ? "" : Phrases.Mode(outcome.Mode, SignalNames.Numbered("x", states));
        return outcome.Fault switch
        {
            RiccatiFault.NotStabilizable => $"{None}: (A, B) is not stabilizable, as no input moves {mode}.",
            RiccatiFault.UnweightedMode =>
                $"{None}: the cost does not see {mode}, so the optimum leaves it on the imaginary axis. Give it a weight in Q.",
            RiccatiFault.PoleOnAxis =>
                $"{None} that rounding can tell from none: its Hamiltonian matrix has the eigenvalue "
                + $"{Eigenvalues.Describe(outcome.Mode!.Eigenvalue)} on the imaginary axis. "
                + "Either the cost can be negative, or a mode is barely moved by B or barely seen by Q.",
            _ => "The Riccati equation is too ill-conditioned for double precision: no solution was found that is both stabilizing and accurate. "
                + "Look for an unstable mode that B barely moves.",
        };
    }
}
