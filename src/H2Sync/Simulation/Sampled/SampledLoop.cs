using H2Sync.Numerics;
using H2Sync.Sampling;

namespace H2Sync.Simulation;

/// <summary>
/// A kind of node under its sampled controller. Its state is x, the waveform states, the input and the noise (both held over the
/// period), w, and the impulses of the last period as a sensor that averages sees them.
/// </summary>
internal sealed class SampledLoop
{
    private readonly double period;
    private readonly int pulseRow;

    public SampledLoop(NodeKind kind, SampledAgent agent, double period)
    {
        (Kind, this.period) = (kind, period);
        (Plant plant, int n, int q) = (kind.Plant, kind.StateCount, kind.Plant.E.Columns);
        InputRow = n + kind.Forcing.WaveStateCount;
        NoiseRow = InputRow + kind.InputCount;
        EstimateRow = NoiseRow + (kind.Forcing.IsNoisy ? q : 0);
        pulseRow = EstimateRow + n;
        Size = pulseRow + (kind.Forcing.HasJumps ? q : 0);

        // d = waveforms + noise
        var disturbance = new FlatMatrix(q, Size);
        disturbance.SetBlock(0, n, kind.WaveOutput);
        disturbance.SetBlock(0, NoiseRow, FlatMatrix.Identity(EstimateRow - NoiseRow));

        // x' = A x + B u + E d
        var dynamics = new FlatMatrix(Size, Size);
        dynamics.SetBlock(0, 0, plant.E * disturbance);
        dynamics.SetBlock(0, 0, plant.A);
        dynamics.SetBlock(0, InputRow, plant.B);
        dynamics.SetBlock(n, n, kind.Forcing.WaveDynamics);
        BetweenSamples = DrivenSystem.Free(dynamics);

        // w+ - w = (Ad - I) w + M B u + M G (C1 x + D1 d - C1 w), and a pulse lasts one period.
        Increment = BetweenSamples.Over(period).Increment.Copy();
        disturbance.SetBlock(0, pulseRow, FlatMatrix.Identity(Size - pulseRow));
        Increment.SetBlock(EstimateRow, 0, agent.MG * (plant.D1 * disturbance));
        Increment.SetBlock(EstimateRow, 0, agent.MG * plant.C1);
        Increment.SetBlock(EstimateRow, InputRow, agent.MB);
        Increment.SetBlock(EstimateRow, EstimateRow, Increment.Block(0, 0, n, n) - agent.MG * plant.C1);
        Increment.SetBlock(pulseRow, pulseRow, -1 * FlatMatrix.Identity(Size - pulseRow));

        // u = F (w - Pid v) + Gammad v
        (EstimateGain, ReferenceGain) = (agent.F, agent.Gammad - agent.F * agent.Pid);
    }

    public NodeKind Kind { get; }

    public int InputRow { get; }

    public int NoiseRow { get; }

    public int EstimateRow { get; }

    public int Size { get; }

    /// <summary>The plant alone, while the controller holds still.</summary>
    public DrivenSystem BetweenSamples { get; }

    /// <summary>The change of the whole state over one period.</summary>
    public FlatMatrix Increment { get; }

    public FlatMatrix EstimateGain { get; }

    public FlatMatrix ReferenceGain { get; }

    /// <summary>Noise that is held over a period has this standard deviation.</summary>
    public double NoiseDeviation(int signal) => Math.Sqrt(Kind.Forcing.Intensity(signal) / period);

    /// <summary>Adds what a jump has become by now. The plant is linear between samples, so the effects add up.</summary>
    public void Apply(Jump jump, double now, Rows state)
    {
        var change = new FlatMatrix(Size, 1);
        if (jump.IsImpulse)
        {
            change.SetBlock(0, 0, jump.Size * Kind.Plant.E.Block(0, jump.Index, Kind.StateCount, 1));
            change[pulseRow + jump.Index, 0] = jump.Size / period;
        }
        else
        {
            change[Kind.StateCount + jump.Index, 0] = jump.Size;
        }

        if (!TimeGrid.IsDue(now, jump.Time))
        {
            change += BetweenSamples.Over(now - jump.Time).Increment * change;
        }

        for (int row = 0; row < Size; row++)
        {
            state[row, 0] += change[row, 0];
        }
    }
}
