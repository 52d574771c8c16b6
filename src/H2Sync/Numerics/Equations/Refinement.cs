namespace H2Sync.Numerics;

/// <summary>Iterative refinement of a linear equation: solve again for the residual, which is computed with twice the digits.</summary>
internal static class Refinement
{
    private const int MaxSteps = 20;

    /// <summary>Improves x in place. False if the corrections stop shrinking before they are small: the equation is singular in effect.</summary>
    public static bool TryImprove(FlatMatrix x, Func<FlatMatrix, FlatMatrix> correctionFor)
    {
        double previous = double.PositiveInfinity;
        for (int step = 0; step < MaxSteps; step++)
        {
            FlatMatrix correction = correctionFor(x);
            double size = Rounding.Relative(correction.Norm, x.Add(1, correction).Norm);
            if (size <= 1e-13 || !(size < 0.5 * previous))
            {
                return size <= 1e-10;
            }

            previous = size;
        }

        return previous <= 1e-10;
    }
}
