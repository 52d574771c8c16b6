using System.Numerics;
using System.Runtime.CompilerServices;
using H2Sync.Laws;
using H2Sync.Margins;
using H2Sync.Numerics;
using H2Sync.Protocols;

namespace H2Sync;

/// <summary>The design of one set of numbers, shared by every node that has them. Never written to.</summary>
internal sealed class AgentDesign(FlatMatrix p, FlatMatrix q, FlatMatrix pi, FlatMatrix gamma) : IHasMargins
{
    private readonly MatrixPack solutions = new(p, q, pi, gamma);
    private readonly double givenCost;

    // Boxed, so that another thread sees either nothing or a whole value.
    private StrongBox<double>? foundCost;
    private StrongBox<MarginEstimate>? foundEstimate;

    /// <summary>The plant that the gains are designed for.</summary>
    public required Plant Model { get; init; }

    public required FlatMatrix F { get; init; }

    public required FlatMatrix G { get; init; }

    public FlatMatrix P => solutions[0];

    public FlatMatrix Q => solutions[1];

    public FlatMatrix Pi => solutions[2];

    public FlatMatrix Gamma => solutions[3];

    /// <summary>The modes and T of a robust agent; null for any other.</summary>
    public InternalModelPlan? Plan { get; init; }

    /// <summary>Null unless the plan has a mode.</summary>
    public InternalModel? InternalModel { get; init; }

    public required double Cost { get; init; }

    public required double Bound { get; init; }

    /// <summary>
    /// The cost as epsilon and sigma go to 0. With effort, noise or decay it may exceed <see cref="Cost"/>.
    /// </summary>
    public required double UnregularizedCost { get => FindUnregularizedCost(default); init => givenCost = value; }

    /// <summary>Set where <see cref="UnregularizedCost"/> is left to its first use.</summary>
    public Func<CancellationToken, double>? PostponedCost { get; init; }

    public double Optimum => Math.Min(UnregularizedCost, Cost);

    public required double Epsilon { get; init; }

    public required double Sigma { get; init; }

    /// <summary>The q of loop recovery; 0 where no margin asks for it.</summary>
    public double InputNoise { get; init; }

    /// <summary>Null where the margin is proved ample, and the estimate is left to its first use.</summary>
    public required MarginEstimate? GivenEstimate { get; init; }

    public bool IsProvedAmple => GivenEstimate is null;

    public MarginEstimate MarginEstimate =>
        GivenEstimate ?? (foundEstimate ??= new(MarginEstimate.Of(Gains.InputLoopOn(Model), default))).Value;

    public InputLoop InputLoop => InputLoop.Of(SampledLaw ?? Gains.LawFor(Model), Model);

    /// <summary>Slowest first.</summary>
    public required Complex[] ControllerPoles { get; init; }

    /// <summary>Slowest first.</summary>
    public required Complex[] ObserverPoles { get; init; }

    /// <summary>The relative residual of the control Riccati equation.</summary>
    public required double ControlResidual { get; init; }

    /// <summary>The relative residual of the observer Riccati equation.</summary>
    public required double ObserverResidual { get; init; }

    /// <summary>The relative residual of the regulator equations.</summary>
    public required double RegulatorResidual { get; init; }

    /// <summary>
    /// Set where there is only a sampled design. <see cref="Model"/> is then the delayed discrete plant.
    /// </summary>
    public ControlLaw? SampledLaw { get; init; }

    /// <summary>The controller in continuous time. Made anew on each use, so that a million agents keep none.</summary>
    public ControlLaw Law => SampledLaw
        ?? ObserverProtocol.Law(Model, F, G, new Feedforward(Pi, Gamma), period: null, InternalModel);

    /// <summary>The same for a node in a formation. Only a design in continuous time has it.</summary>
    public ControlLaw LawWithOffset => ObserverProtocol.Law(
        Model,
        F,
        G,
        new Feedforward(Pi, Gamma),
        period: null,
        InternalModel,
        OffsetFeedforward.Of(Model, isDiscrete: false));

    public Gains Gains => new(F, G, InternalModel);

    public Complex SlowestPole
    {
        get
        {
            Complex pole = ControllerPoles[0].Real >= ObserverPoles[0].Real ? ControllerPoles[0] : ObserverPoles[0];
            return InternalModel is { } filter && -filter.Recovery > pole.Real
                ? new Complex(-filter.Recovery, filter.Frequencies[0])
                : pole;
        }
    }

    public double FindUnregularizedCost(CancellationToken cancellationToken) =>
        PostponedCost is null ? givenCost : (foundCost ??= new(PostponedCost(cancellationToken))).Value;
}
