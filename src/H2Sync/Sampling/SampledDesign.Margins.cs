using H2Sync.Margins;
using H2Sync.Sampling;

namespace H2Sync;

// The margins of the sampled loops.
public sealed partial class SampledDesign
{
    private NetworkMargins? margins;

    /// <summary>The least margins of any node's sampled loop, on top of its latency. Computed on first use.</summary>
    public LoopMargin Margin => Margins.Worst;

    internal NetworkMargins Margins => FindMargins(mayPostpone: false, CancellationToken.None);

    internal NetworkMargins FindMargins(bool mayPostpone, CancellationToken cancellationToken)
    {
        if (margins is null)
        {
            Cores.ForEach(distinct, agent => LoopOf(agent), cancellationToken);
            margins = new NetworkMargins(Network, Array.ConvertAll(Agents, LoopOf));
        }

        return margins;

        SampledLoop LoopOf(SampledAgent agent) => agent.FindLoop(mayPostpone, cancellationToken);
    }
}
