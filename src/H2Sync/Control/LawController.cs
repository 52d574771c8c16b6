using H2Sync.Laws;
using H2Sync.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace H2Sync.Control;

/// <summary>Runs a <see cref="ControlLaw"/> stage by stage in double precision, as generated controllers do.</summary>
internal sealed class LawController : ReferenceGenerator, IController<Vector<double>, Vector<double>>
{
    private readonly ControlLaw law;
    private readonly AgentModel agent;
    private readonly Stage[] stages;
    private readonly FlatMatrix[] gains;
    private readonly double[][] values;
    private readonly OutputErrors? errors;

    public LawController(
        ControlLaw law, ReferenceLaw references, ControllerInfo info, double[] estimate, TrackingLaw? tracking = null)
        : base(references, info)
    {
        this.law = law;
        agent = references.Network.Nodes[info.Vertex].Agent;
        stages = [.. law.Stages];
        gains = [.. law.Gains];
        values = [.. law.Signals.Select(signal => new double[signal.Size])];
        values[law.Reference.Index] = V;
        values[law.Estimate.Index] = estimate;
        errors = tracking is null ? null : new OutputErrors(tracking, references.Network, info.Vertex);
        if (law.Offset is { } offset)
        {
            values[offset.Index] = [.. references.Network.OffsetAt(info.Vertex)];
        }
    }

    private Span<double> this[Signal signal] => values[signal.Index];

    public override void Join(ulong tick)
    {
        base.Join(tick);
        if (Status == ControllerStatus.Joining)
        {
            foreach (Signal state in law.PrivateStates)
            {
                this[state].Clear();
            }
        }
    }

    public override void Skip()
    {
        this[law.Measurement].Fill(double.NaN);
        Step([]);
    }

    public Vector<double> Step(in Vector<double> measurement, ReadOnlySpan<NodePacket> packets)
    {
        Span<double> y = this[law.Measurement];
        if (Require.NotNull(measurement).Count != y.Length)
        {
            throw new ArgumentException(
                $"'{agent.Name}' has {Invariant.Count(y.Length, "measurement")}, "
                + $"not {Invariant.Integer(measurement.Count)}.",
                nameof(measurement));
        }

        for (int i = 0; i < y.Length; i++)
        {
            y[i] = measurement[i];
        }

        Step(packets);
        return Vector<double>.Build.Dense(this[law.Input].ToArray());
    }

    private void Step(ReadOnlySpan<NodePacket> packets)
    {
        if (!BeginStep(packets, out bool joining))
        {
            Rest(law.Input);
            return;
        }

        foreach (Stage stage in stages)
        {
            Run(stage, joining);
        }

        EndStep(errors?.Values);
    }

    private void Run(Stage stage, bool joining)
    {
        switch (stage)
        {
            case Stage.Sum sum:
                Span<double> total = this[sum.Target];
                total.Clear();
                foreach (Term term in sum.Terms)
                {
                    VectorMath.AddProduct(total, gains[term.Gain.Index], this[term.Signal]);
                }

                break;
            case Stage.Difference { Gain: { } gain } difference:
                this[difference.Left].CopyTo(this[difference.Target]);
                VectorMath.AddProduct(this[difference.Target], gains[gain.Index], this[difference.Right], -1);
                break;
            case Stage.Difference difference:
                this[difference.Left].CopyTo(this[difference.Target]);
                VectorMath.Add(this[difference.Target], this[difference.Right], -1);
                break;
            case Stage.Clamp clamp:
                Status |= Limit(this[clamp.Input]);
                errors?.Measure(law, values);
                break;
            case Stage.Guard guard:
                Guard(guard);
                break;
            case Stage.Increment increment:
                VectorMath.Add(this[increment.State], this[increment.Change]);
                break;
            case Stage.Push push:
                Span<double> queue = this[push.State];
                queue.Slice(0, queue.Length - push.Value.Size).CopyTo(queue.Slice(push.Value.Size));
                this[push.Value].CopyTo(queue);
                break;
            case Stage.Join join when joining:
                this[join.Value].CopyTo(this[join.State]);
                break;
            case Stage.Join:
                break;
            default:
                throw new NotSupportedException($"A controller cannot run the stage {stage}.");
        }
    }

    private void Guard(Stage.Guard guard)
    {
        double sum = 0;
        foreach (Signal signal in guard.Signals)
        {
            sum += VectorMath.Sum(this[signal]);
        }

        if (!VectorMath.IsFinite([sum]))
        {
            Array.ForEach(guard.Signals, Rest);
            Status |= guard.Fault;
        }
    }

    private void Rest(Signal signal)
    {
        this[signal].Clear();
        if (signal == law.Input)
        {
            Limit(this[signal]);
        }
    }

    private ControllerStatus Limit(Span<double> u)
    {
        ControllerStatus status = ControllerStatus.None;
        for (int i = 0; i < agent.InputLimits.Count; i++)
        {
            InputLimit limit = agent.InputLimits[i];
            if (u[i] < limit.Minimum || u[i] > limit.Maximum)
            {
                u[i] = u[i] < limit.Minimum ? limit.Minimum : limit.Maximum;
                status = ControllerStatus.Limited;
            }
        }

        return status;
    }
}
