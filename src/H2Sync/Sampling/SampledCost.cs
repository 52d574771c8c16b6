using H2Sync.Numerics;

namespace H2Sync.Sampling;

/// <summary>The counterpart of J_i for the sampled loop. It tends to J_i as the period goes to zero.</summary>
internal static class SampledCost
{
    /// <summary>The mean of |z|^2 at the sample instants, where each disturbance is held for a period and has the variance 1/h.</summary>
    public static double Of(SampledAgent agent, double period)
    {
        Plant plant = agent.Plant;
        int states = plant.A.Rows;

        // (w, e)+ = Phi (w, e) + N d,   z = C (w, e)
        FlatMatrix phi = LoopStability.Increment(agent, Precision.Double).AddToDiagonal(1);
        FlatMatrix sensed = agent.MG * plant.D1;
        FlatMatrix n = new FlatMatrix(2 * states, sensed.Columns).SetBlock(0, 0, sensed).SetBlock(states, 0, agent.M * plant.E - sensed);
        FlatMatrix c = new FlatMatrix(plant.C2.Rows, 2 * states).SetBlock(0, 0, plant.C2 + plant.D2 * agent.F).SetBlock(0, states, plant.C2);

        // Phi X Phi' - X + N N' = 0,   J = tr(C X C') / h
        FlatMatrix weighted = c * Lyapunov.SolveDiscrete(phi, n.TimesTranspose(n));
        return Vectors.Dot(c.Data, weighted.Data) / period;
    }
}
