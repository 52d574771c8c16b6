using System.Runtime.CompilerServices;
using H2Sync.Margins;

namespace H2Sync.Sampling;

/// <summary>A sampled agent's loop, with its margins.</summary>
internal sealed class SampledLoop(SampledAgent agent, bool mayPostpone, CancellationToken cancellationToken)
    : IHasMargins
{
    private readonly MarginEstimate? given = MarginEstimate.Of(QuickLoopOf(agent), mayPostpone, cancellationToken);

    // Boxed, so that another thread sees either nothing or the whole value.
    private StrongBox<MarginEstimate>? found;

    public bool IsProvedAmple => given is null;

    public MarginEstimate MarginEstimate =>
        given ?? (found ??= new(MarginEstimate.Of(QuickLoopOf(agent), default))).Value;

    public InputLoop InputLoop => InputLoop.Of(agent.Law, agent.OverPeriod);

    private static InputLoop QuickLoopOf(SampledAgent agent) => agent.Gains is null
        ? InputLoop.OfObserver(agent.OverPeriod, agent.F, agent.MG, agent.Timing.Period)
        : InputLoop.Of(agent.Law, agent.OverPeriod);
}
