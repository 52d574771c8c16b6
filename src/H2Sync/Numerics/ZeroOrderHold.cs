namespace H2Sync.Numerics;

/// <summary>The exact step of x' = A x + f over one period, with f held: x+ = Ad x + M f.</summary>
internal static class ZeroOrderHold
{
    /// <summary>Ad = e^(A h), and M, the integral of e^(A s) over [0, h]. Nothing is inverted, so A may be singular.</summary>
    public static (FlatMatrix Ad, FlatMatrix M) Of(FlatMatrix a, double period)
    {
        (FlatMatrix exponential, FlatMatrix mean) = MatrixExponential.WithIntegral(period * a);
        return (exponential, period * mean);
    }
}
