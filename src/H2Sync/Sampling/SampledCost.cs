using H2Sync.Numerics;

namespace H2Sync.Sampling;

/// <summary>The counterpart of J_i for the sampled loop. It tends to J_i as the period goes to zero.</summary>
internal static class SampledCost
{
    /// <summary>The mean of |z|^2 at the sample instants, where each disturbance is held for a period and has the variance 1/h.</summary>
    public static double Of(SampledAgent agent, double period)
    {
        Plant plant = agent.Plant;

        // (w, e)+ = Phi (w, e) + N d,   z = C (w, e)
        FlatMatrix phi = FlatMatrix.Identity(2 * plant.A.Rows) + LoopStability.Increment(agent, Precision.Double);
        FlatMatrix sensed = agent.MG * plant.D1;
        FlatMatrix n = Blocks.Stacked(sensed, agent.M * plant.E - sensed);
        FlatMatrix c = Blocks.Beside(plant.C2 + plant.D2 * agent.F, plant.C2);

        // Phi X Phi' - X + N N' = 0,   J = tr(C X C') / h
        FlatMatrix weighted = c * Lyapunov.SolveDiscrete(phi, n * n.Transpose());
        return c.Data.Zip(weighted.Data, (left, right) => left * right).Sum() / period;
    }
}
