using H2Sync.Numerics;

namespace H2Sync.Sampling;

/// <summary>Whether one agent's sampled loop is stable. A loop x+ = x + D x is judged by D, in which slow poles keep their digits.</summary>
internal static class LoopStability
{
    /// <summary>With exact coefficients the poles separate into those of Ad + M B F and of Ad - M G C1.</summary>
    public static bool IsStable(SampledAgent agent) =>
        Contracts(agent.AdMinusI + agent.MB * agent.F) && Contracts(agent.AdMinusI - agent.MG * agent.Plant.C1);

    /// <summary>With rounded coefficients the observer's model is not quite the plant, so the loop is judged as a whole.</summary>
    public static bool IsStableInSingle(SampledAgent agent) =>
        Precision.Single.Round(agent.Pid).IsFinite && Precision.Single.Round(agent.Gammad).IsFinite && Contracts(Increment(agent, Precision.Single));

    /// <summary>D of the exact plant under the rounded controller, for the state (w, e) with e = x - w.</summary>
    public static FlatMatrix Increment(SampledAgent agent, Precision precision)
    {
        FlatMatrix f = precision.Round(agent.F), mg = precision.Round(agent.MG), c1 = agent.Plant.C1;

        // w+ - w = (Ad~ - I + MB~ F~ + MG~ (C1 - C1~)) w + MG~ C1 e, where ~ marks what is rounded
        FlatMatrix estimate = precision.Round(agent.AdMinusI) + precision.Round(agent.MB) * f + mg * (c1 - precision.Round(c1));
        FlatMatrix correction = mg * c1;

        // e+ - e = (x+ - x) - (w+ - w), with x+ - x = (Ad - I) (w + e) + M B F~ w
        FlatMatrix modelError = agent.AdMinusI + agent.MB * f - estimate;
        return Blocks.Stacked(Blocks.Beside(estimate, correction), Blocks.Beside(modelError, agent.AdMinusI - correction));
    }

    // |1 + d| < 1  <=>  2 Re d + |d|^2 < 0
    private static bool Contracts(FlatMatrix increment) =>
        increment.IsFinite && Array.TrueForAll(Eigenvalues.Of(increment), d => d.Real * (2 + d.Real) + d.Imaginary * d.Imaginary < 0);
}
