using H2Sync.Laws;
using H2Sync.Loops;
using H2Sync.Numerics;
using H2Sync.Protocols;

namespace H2Sync;

/// <summary>J_i of the <see cref="ObserverProtocol"/> on its own model, by the quickest way that is accurate.</summary>
internal static class LoopCost
{
    /// <summary>The cost for stabilizing gains, or null if it cannot be computed accurately.</summary>
    public static double? Of(Plant plant, FlatMatrix f, FlatMatrix g, CancellationToken cancellationToken = default)
    {
        if (Quickly(plant, f, g, period: null) is { } cost)
        {
            return cost;
        }

        ControlLaw law = ObserverProtocol.Law(plant, f, g, Feedforward.None(plant));
        return new ClosedLoop(law, plant).Cost(cancellationToken);
    }

    /// <summary>The cost without closing the law; null where that must be done after all.</summary>
    /// <remarks>With a period, the plant and G are given by their change over one.</remarks>
    public static double? Quickly(Plant plant, FlatMatrix f, FlatMatrix g, double? period) =>
#if NET
        SmallLoopCost.Of(plant, f, g, period);
#else
        null;
#endif
}
