using System.Numerics;
using H2Sync.Numerics;

namespace H2Sync.Sampling;

/// <summary>Whether one agent's sampled loop is stable. A loop x+ = x + D x is judged by D, in which slow poles keep their digits.</summary>
internal static class LoopStability
{
    /// <summary>With exact coefficients the poles separate into those of Ad + M B F and of Ad - M G C1.</summary>
    public static bool IsStable(SampledAgent agent, CancellationToken cancellationToken) =>
        Contracts(agent.AdMinusI.Copy().AddProduct(1, agent.MB, agent.F), cancellationToken)
        && Contracts(agent.AdMinusI.Copy().AddProduct(-1, agent.MG, agent.Plant.C1), cancellationToken);

    /// <summary>With rounded coefficients the observer's model is not quite the plant, so the loop is judged as a whole.</summary>
    public static bool IsStableInSingle(SampledAgent agent, CancellationToken cancellationToken) =>
        Precision.Single.Round(agent.Pid).IsFinite
        && Precision.Single.Round(agent.Gammad).IsFinite
        && Contracts(Increment(agent, Precision.Single), cancellationToken);

    /// <summary>D of the exact plant under the rounded controller, for the state (w, e) with e = x - w.</summary>
    public static FlatMatrix Increment(SampledAgent agent, Precision precision)
    {
        FlatMatrix f = precision.Round(agent.F), mg = precision.Round(agent.MG), c1 = agent.Plant.C1;

        // w+ - w = (Ad~ - I + MB~ F~ + MG~ (C1 - C1~)) w + MG~ C1 e, where ~ marks what is rounded
        FlatMatrix estimate = precision.Round(agent.AdMinusI) + precision.Round(agent.MB) * f + mg * (c1 - precision.Round(c1));
        FlatMatrix correction = mg * c1;

        // e+ - e = (x+ - x) - (w+ - w), with x+ - x = (Ad - I) (w + e) + M B F~ w
        FlatMatrix modelError = agent.AdMinusI + agent.MB * f - estimate;
        int n = estimate.Rows;
        return new FlatMatrix(2 * n, 2 * n)
            .SetBlock(0, 0, estimate).SetBlock(0, n, correction)
            .SetBlock(n, 0, modelError).SetBlock(n, n, agent.AdMinusI - correction);
    }

    /// <summary>|1 + d|^2 - 1, without cancellation.</summary>
    public static double Growth(Complex d) => d.Real * (2 + d.Real) + d.Imaginary * d.Imaginary;

    private static bool Contracts(FlatMatrix increment, CancellationToken cancellationToken) =>
        increment.IsFinite && Array.TrueForAll(Eigenvalues.Of(increment, cancellationToken), d => Growth(d) < 0);
}
