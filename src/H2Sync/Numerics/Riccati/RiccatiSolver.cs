using System.Numerics;

namespace H2Sync.Numerics;

/// <summary>Tries the methods from the fastest to the most patient, and finds the cause where none succeeds.</summary>
internal static class RiccatiSolver
{
    private const int StepsFromGoodStart = 10;
    private const int StepsFromAnyStart = 100;

    public static RiccatiOutcome Solve(RiccatiEquation equation, CancellationToken cancellationToken)
    {
        if (TrySolveQuickly(equation, cancellationToken) is { } quick)
        {
            return new RiccatiOutcome(quick);
        }

        Hamiltonian plain = equation.Hamiltonian;
        if (!(plain.A.Norm + plain.G.Norm + plain.Q.Norm < 1e150))
        {
            return new RiccatiOutcome(null, RiccatiFault.IllConditioned);
        }

        // From any stabilizing start, Newton's method converges to the stabilizing solution if there is one (Kleinman).
        HiddenMode? unseen = HiddenMode.NotStable(plain.A, WeightBeyondRounding(equation), cancellationToken).FirstOrDefault(mode => mode.Eigenvalue.Real == 0);
        if (unseen is null && RiccatiNewton.Refine(equation, StabilizingStart(equation, cancellationToken), StepsFromAnyStart, cancellationToken) is { } patient)
        {
            return new RiccatiOutcome(patient);
        }

        if (HiddenMode.NotStable(equation.A.Transpose(), equation.B.Transpose(), cancellationToken).FirstOrDefault() is { } unmoved)
        {
            return new RiccatiOutcome(null, RiccatiFault.NotStabilizable, unmoved);
        }

        return unseen is null ? DiagnoseSpectrum(plain, cancellationToken) : new RiccatiOutcome(null, RiccatiFault.UnweightedMode, unseen);
    }

    /// <summary>Only the direct methods, for a caller that has no use for the cause of a failure.</summary>
    public static RiccatiSolution? TrySolveQuickly(RiccatiEquation equation, CancellationToken cancellationToken)
    {
        Hamiltonian plain = equation.Hamiltonian;
        return RiccatiNewton.Refine(equation, RiccatiStart.ByDoubling(plain, cancellationToken), StepsFromGoodStart, cancellationToken)
            ?? RiccatiNewton.Refine(equation, BySchurVectors(plain, cancellationToken), StepsFromGoodStart, cancellationToken);
    }

    private static FlatMatrix? BySchurVectors(Hamiltonian plain, CancellationToken cancellationToken) =>
        plain.A.Norm + plain.G.Norm + plain.Q.Norm < 1e150 ? RiccatiStart.BySchurVectors(plain, cancellationToken) : null;

    // With a weight on every state, the equation has a stabilizing solution whenever any gain stabilizes.
    private static FlatMatrix? StabilizingStart(RiccatiEquation equation, CancellationToken cancellationToken)
    {
        Hamiltonian plain = equation.Hamiltonian;
        double size = Math.Max(plain.Q.Norm, plain.A.Norm) is > 0 and var norm ? norm : 1;
        foreach (double weight in (double[])[1e-12 * size, 1e-6 * size, 2 * size])
        {
            Hamiltonian weighted = plain with { Q = plain.Q.Copy().AddToDiagonal(weight) };
            if ((IfStabilizing(RiccatiStart.ByDoubling(weighted, cancellationToken)) ?? IfStabilizing(BySchurVectors(weighted, cancellationToken))) is { } start)
            {
                return start;
            }
        }

        return null;

        FlatMatrix? IfStabilizing(FlatMatrix? x) =>
            x is { } candidate && RiccatiNewton.StableLoop(equation.Evaluate(candidate), cancellationToken) is not null ? x : null;
    }

    // Q - S R^-1 S', without the entries that cancel to rounding.
    private static FlatMatrix WeightBeyondRounding(RiccatiEquation equation)
    {
        FlatMatrix weight = equation.Hamiltonian.Q.Copy(), q = equation.Q;
        for (int i = 0; i < q.Rows; i++)
        {
            for (int j = 0; j < q.Rows; j++)
            {
                weight[i, j] = Math.Abs(weight[i, j]) > 1e-14 * Math.Sqrt(Math.Abs(q[i, i] * q[j, j])) ? weight[i, j] : 0;
            }
        }

        return weight;
    }

    private static RiccatiOutcome DiagnoseSpectrum(Hamiltonian plain, CancellationToken cancellationToken)
    {
        FlatMatrix matrix = plain.ToFlatMatrix();
        Complex nearest = Eigenvalues.Of(matrix, cancellationToken).OrderBy(value => Math.Abs(value.Real)).First();
        return ImaginaryAxis.IsWithinReach(matrix, nearest, 1e-14 * matrix.Largest, cancellationToken)
            ? new RiccatiOutcome(null, RiccatiFault.PoleOnAxis, new HiddenMode(new Complex(0, nearest.Imaginary), []))
            : new RiccatiOutcome(null, RiccatiFault.IllConditioned);
    }
}
