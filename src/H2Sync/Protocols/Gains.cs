using H2Sync.Laws;
using H2Sync.Loops;
using H2Sync.Margins;
using H2Sync.Numerics;

namespace H2Sync.Protocols;

/// <summary>All that an agent's feedback loop depends on, in continuous time.</summary>
internal readonly record struct Gains(FlatMatrix F, FlatMatrix G, InternalModel? InternalModel = null)
{
    /// <summary>The law without its feedforward.</summary>
    public ControlLaw LawFor(Plant model) =>
        ObserverProtocol.Law(model, F, G, Feedforward.None(model), period: null, InternalModel);

    public InputLoop InputLoopOn(Plant model) =>
        InternalModel is null ? InputLoop.OfObserver(model, F, G, period: null) : InputLoop.Of(LawFor(model), model);

    /// <summary>J_i on the model itself, or null if it cannot be computed accurately.</summary>
    public double? CostOn(Plant model, CancellationToken cancellationToken) => InternalModel is null
        ? LoopCost.Of(model, F, G, cancellationToken)
        : new ClosedLoop(LawFor(model), model).Cost(cancellationToken);
}
