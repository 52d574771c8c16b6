using System.Runtime.CompilerServices;
using H2Sync.Laws;
using H2Sync.Loops;
using H2Sync.Numerics;
using H2Sync.Protocols;

namespace H2Sync.Sampling;

/// <summary>One agent's plant and controller at a sample period, in double precision. Shared by equal nodes, and never written to.</summary>
internal sealed class SampledAgent
{
    // Boxed, so that another thread sees either nothing or the whole value.
    private StrongBox<double?>? cost;
    private StrongBox<double>? slowestDecay;
    private SampledLoop? loop;

    /// <summary>Reuses the continuous gains.</summary>
    public SampledAgent(
        Plant plant,
        AgentDesign design,
        double period,
        ExosystemPart[] sdMinusI,
        FlatMatrix r,
        CancellationToken cancellationToken)
    {
        Plant = plant;
        Timing = new Timing(period);
        FlatMatrix m = ZeroOrderHold.Of(plant.A, period).M;
        OverPeriod = plant.Held(m);
        MG = m * design.G;
        F = design.F;

        // On its own model the loop has the poles of the feedback and those of the observer. Closing the law would find
        // the same, and take longer than all the rest of this design.
        IsStable = ClosedLoop.Settles(OverPeriod.A.Copy().AddProduct(1, MB, F), period, cancellationToken)
            && ClosedLoop.Settles(OverPeriod.A.Copy().AddProduct(-1, MG, plant.C1), period, cancellationToken);
        if (IsStable)
        {
            // (Ad - I) Pid + M B Gammad = Pid (Sd - I) exactly, and C2 Pid + D2 Gammad = R in least squares
            (Pid, Gammad, Mismatch, _, _) =
                RegulatorEquations.Solve(OverPeriod.A, MB, plant.C2, plant.D2, sdMinusI, r, cancellationToken);
        }
    }

    /// <summary>With gains that are designed for the period.</summary>
    public SampledAgent(SampledGains gains, CancellationToken cancellationToken)
    {
        Gains = gains;
        Plant = gains.Plant;
        Timing = gains.Timing;
        OverPeriod = gains.Model;
        MG = gains.G;
        F = gains.F;
        Pid = gains.Regulator.Pi;
        Gammad = gains.Regulator.Gamma;
        Mismatch = gains.Regulator.Residual;
        Law = SampledProtocol.Law(gains, gains.Shape);
        IsStable = Close().IsStable(cancellationToken);
    }

    /// <summary>The agent's own matrices.</summary>
    public Plant Plant { get; }

    /// <summary>
    /// Its <see cref="Timing.Discretize"/> gives what <see cref="Law"/> is closed with, for any plant.
    /// </summary>
    public Timing Timing { get; }

    /// <summary>The design for the period; null where the continuous gains are reused.</summary>
    public SampledGains? Gains { get; }

    /// <summary>
    /// The plant's change over one period. Its states, and those below, include the inputs on their way.
    /// </summary>
    public Plant OverPeriod { get; }

    /// <summary>M B, where M is the integral of e^(A s) over one period.</summary>
    public FlatMatrix MB => OverPeriod.B;

    /// <summary>What an innovation adds to the next estimate.</summary>
    public FlatMatrix MG { get; }

    public FlatMatrix F { get; }

    /// <summary>Whether the loop is stable with exact coefficients. If not, the members below are not set.</summary>
    public bool IsStable { get; }

    public FlatMatrix Pid { get; }

    public FlatMatrix Gammad { get; }

    public Feedforward Feedforward => new(Pid, Gammad);

    /// <summary>|C2 Pid + D2 Gammad - R| / |R|.</summary>
    public double Mismatch { get; }

    /// <summary>The controller's step. Made on first use, since a design of many agents may never need it.</summary>
    public ControlLaw Law
    {
        get => field ??= ObserverProtocol.Law(OverPeriod, F, MG, Feedforward.WithoutRoundOff(F), Timing.Period);
        init;
    }

    public LawShape Shape => Gains?.Shape ?? default;

    /// <summary>J_i at the sample instants; null if it cannot be computed accurately. Computed on first use.</summary>
    public double? Cost => (cost ??= new(QuickCost ?? Close().Cost())).Value;

    /// <summary>1 - |z| for the slowest pole z of the loop. Computed on first use.</summary>
    public double SlowestDecay => (slowestDecay ??= new(Close().Poles().Min(UnitCircle.Gap))).Value;

    private double? QuickCost => Gains is null ? LoopCost.Quickly(OverPeriod, F, MG, Timing.Period) : null;

    /// <summary>The same law with states of a larger shape, so that it can share code with other nodes.</summary>
    public ControlLaw LawWith(LawShape shape)
    {
        if (shape == Shape)
        {
            return Law;
        }

        if (Gains is not null)
        {
            return SampledProtocol.Law(Gains, shape);
        }

        Feedforward atOffset = OffsetFeedforward.Of(Plant, isDiscrete: false).WithoutRoundOff(F);
        return ObserverProtocol.Law(OverPeriod, F, MG, Feedforward.WithoutRoundOff(F), Timing.Period, null, atOffset);
    }

    /// <summary>The law of a node that has an offset, or has none.</summary>
    public ControlLaw LawWith(bool hasOffset) => LawWith(Shape with { HasOffset = hasOffset });

    /// <summary>Its margins. Estimated on first use.</summary>
    public SampledLoop FindLoop(bool mayPostpone, CancellationToken cancellationToken) =>
        loop ??= new SampledLoop(this, mayPostpone, cancellationToken);

    /// <summary>The law, with exact coefficients, on the plant that it was designed for.</summary>
    public ClosedLoop Close() => new(Law, OverPeriod);

    /// <summary>Whether the exact plant is stable under the law with its coefficients rounded.</summary>
    public bool IsStableIn(Precision precision, CancellationToken cancellationToken)
    {
        if (!IsStable || precision == Precision.Double)
        {
            return IsStable;
        }

        ControlLaw rounded = Law with { Gains = [.. Law.Gains.Select(gain => precision.Round(gain))] };
        return rounded.Gains.All(gain => gain.IsFinite)
            && new ClosedLoop(rounded, OverPeriod).IsStable(cancellationToken);
    }
}
