using H2Sync.Nats;
using H2Sync.Numerics;
using H2Sync.Sampling;
using MathNet.Numerics.LinearAlgebra;

namespace H2Sync.Cli.Deployment;

/// <summary>
/// A node's exactly discretized plant, without disturbances. It moves on with the clock, also through ticks that its controller misses.
/// </summary>
/// <param name="agent">The plant's matrices.</param>
/// <param name="state">x at the first step.</param>
/// <param name="observe">Given the tick, z and u of every period.</param>
internal sealed class SimulatedPlant(SampledAgent agent, double[] state, Action<ulong, double[], double[]> observe)
    : IPlant<Vector<double>, Vector<double>>
{
    // A longer gap is a clock that was set, and no time that the plant lived through.
    private const ulong MaxGap = 1_000_000;

    private FlatMatrix x = new(state.Length, 1, state);
    private FlatMatrix u = new(agent.F.Rows, 1);
    private ulong? now;

    public Vector<double> Read(ulong tick)
    {
        for (ulong past = now ?? tick; past < tick && tick - past <= MaxGap; past++)
        {
            observe(past, (agent.Plant.C2 * x + agent.Plant.D2 * u).Data, u.Data);
            x = agent.Ad * x + agent.MB * u;
        }

        now = tick;
        return CreateVector.Dense((agent.Plant.C1 * x).Data);
    }

    public void Apply(Vector<double> input) => u = new FlatMatrix(input.Count, 1, input.ToArray());
}
