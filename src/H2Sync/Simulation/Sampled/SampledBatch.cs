using H2Sync.Numerics;

namespace H2Sync.Simulation;

/// <summary>A batch under its sampled controllers.</summary>
internal sealed class SampledBatch : BatchStepper
{
    private readonly SampledLoop loop;

    public SampledBatch(Batch batch, SampledLoop loop, ScenarioPlan plan, NodeLayout layout, double[] peaks)
        : base(batch, plan, layout, loop.Size, peaks)
    {
        this.loop = loop;
        for (int lane = 0; lane < batch.Count; lane++)
        {
            plan.CopyInitial(layout.VertexAt[batch.FirstSlot + lane], NodeVector.Estimate, Estimates.Slice(lane));
        }

        ApplyJumps(0);
    }

    protected override Rows Inputs => State.From(loop.InputRow);

    private Rows Estimates => State.From(loop.EstimateRow);

    /// <summary>Sets what is held over the period that begins.</summary>
    public void Sample(Rows references)
    {
        Control(loop.EstimateGain, Estimates, loop.ReferenceGain, references);
        for (int signal = 0; signal < loop.EstimateRow - loop.NoiseRow; signal++)
        {
            double deviation = loop.NoiseDeviation(signal);
            for (int lane = 0; lane < Batch.Count; lane++)
            {
                State[loop.NoiseRow + signal, lane] = deviation * NextNormal(lane);
            }
        }
    }

    public void AdvancePeriod(double end) => Advance(loop.Increment, end);

    /// <summary>Moves the plant on by less than a period.</summary>
    public void AdvancePlant(double length, double end) => Advance(loop.BetweenSamples.Over(length).Increment, end);

    protected override void WriteEstimates(Rows estimates) => Estimates.CopyTo(estimates, Kind.StateCount);

    private void Advance(FlatMatrix increment, double end)
    {
        Next.SetStep(increment, State);
        Commit();
        ApplyJumps(end);
    }

    private void ApplyJumps(double now)
    {
        for (int lane = 0; Kind.Forcing.HasJumps && lane < Batch.Count; lane++)
        {
            while (HasJumpBy(lane, now))
            {
                loop.Apply(TakeJump(lane), now, State.Slice(lane));
            }
        }
    }
}
