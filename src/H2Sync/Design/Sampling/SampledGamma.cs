namespace H2Sync.Sampling;

/// <summary>Holds gamma against the cost of the controllers that are emitted.</summary>
internal static class SampledGamma
{
    private const int MostNamed = 3;

    /// <summary>For a design for the period, whose cost is the sampled one.</summary>
    public static DesignException? Error(SampledDesign sampled, Func<double> optimum)
    {
        NetworkModel network = sampled.Network;
        if (network.Settings.Gamma is not { } gamma)
        {
            return null;
        }

        if (sampled.NodeWithoutCost is { } node)
        {
            return AgentFault.IllConditioned("its sampled cost").At(NodeSite.Of(network, node));
        }

        if (sampled.Cost < gamma)
        {
            return null;
        }

        int[] costliest =
            [.. Enumerable.Range(0, network.Nodes.Count).OrderByDescending(sampled.CostShare).Take(MostNamed)];
        string share = Invariant.Rounded(100 * sampled.CostShare(costliest[0]) / sampled.Cost, 3);
        string timing = network.HasDiscreteAgent ? "" : "shorten 'sample', ";
        string latency = network.LongestLatency > 0 ? "shorten 'latency', " : "";
        return new GammaNotMetException(
            $"gamma = {Invariant.Exact(gamma)} is not met: the sampled controllers cost {Figure(sampled.Cost, gamma)}, "
            + $"and node '{network.Nodes[costliest[0]].Name}' adds most ({share}%); "
            + $"{timing}{latency}lower 'effort', or raise 'gamma'",
            sampled.Cost,
            Math.Min(optimum(), sampled.Cost),
            [.. costliest.Select(position => network.Nodes[position].Name)]);
    }

    /// <summary>For controllers that reuse the continuous gains, which meet gamma.</summary>
    public static DesignWarning? Warning(SampledDesign sampled, double continuousCost)
    {
        if (sampled.Network.Settings.Gamma is not { } gamma
            || sampled.NodeWithoutCost is not null
            || sampled.Cost < gamma)
        {
            return null;
        }

        return new DesignWarning(
            DesignWarningKind.SampledCost,
            $"gamma = {Invariant.Exact(gamma)} is met only in continuous time, at a cost of "
            + $"{Figure(continuousCost, gamma)}: at sample = {Invariant.Exact(sampled.Period)} the emitted controllers "
            + $"cost {Figure(sampled.Cost, gamma)}; shorten 'sample', or add 'design sampled' to design for this "
            + "period and hold gamma against it");
    }

    // With enough digits to tell it from gamma.
    private static string Figure(double cost, double gamma)
    {
        int digits = 4;
        while (digits < 12 && Invariant.Rounded(cost, digits) == Invariant.Rounded(gamma, digits))
        {
            digits++;
        }

        return Invariant.Rounded(cost, digits);
    }
}
