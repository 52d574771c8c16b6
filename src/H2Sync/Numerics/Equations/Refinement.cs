namespace H2Sync.Numerics;

/// <summary>Iterative refinement of a linear equation: solve again for the residual, which is computed with twice the digits.</summary>
internal static class Refinement
{
    private const int MaxSteps = 20;

    /// <summary>Improves x in place. False if the corrections stop shrinking before they are small: the equation is singular in effect.</summary>
    public static bool TryImprove(FlatMatrix x, Func<FlatMatrix, FlatMatrix> correctionFor) => Converges(() =>
    {
        FlatMatrix correction = correctionFor(x);
        return (correction.Norm, x.Add(1, correction).Norm);
    });

    /// <summary>The solution with twice the digits, or null if the equation is singular in effect.</summary>
    /// <param name="side">The residual of zero.</param>
    /// <param name="solve">Gives the correction for a residual.</param>
    /// <param name="residualOf">Gives the residual of a solution.</param>
    public static ExtendedMatrix? Solve(FlatMatrix side, Func<FlatMatrix, FlatMatrix> solve, Func<ExtendedMatrix, FlatMatrix> residualOf)
    {
        var x = new ExtendedMatrix(solve(side));
        (double, double) Improve()
        {
            FlatMatrix correction = solve(residualOf(x));
            return (correction.Norm, x.Add(correction).High.Norm);
        }

        return Converges(Improve) ? x : null;
    }

    private static bool Converges(Func<(double Correction, double Solution)> improve)
    {
        double previous = double.PositiveInfinity;
        for (int step = 1; ; step++)
        {
            (double correction, double solution) = improve();
            double size = Rounding.Relative(correction, solution);
            if (size <= 1e-13 || !(correction < 0.5 * previous) || step == MaxSteps)
            {
                return size <= 1e-10;
            }

            previous = correction;
        }
    }
}
