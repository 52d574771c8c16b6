namespace H2Sync;

/// <summary>The cost is below gamma.</summary>
internal static class GammaCheck
{
    public static DesignException? Run(NetworkDesign design, CancellationToken cancellationToken)
    {
        if (design.Network.Settings.Gamma is not { } gamma || design.Cost < gamma)
        {
            return null;
        }

        double optimum = design.FindOptimum(cancellationToken);
        NodeDesign[] costliest = [.. design.Nodes.OrderByDescending(node => node.CostShare).Take(3)];
        string shares = string.Join(", then ", costliest.Skip(1).Select(node => $"'{node.Name}' ({Share(node)})"));
        return new GammaNotMetException(
            $"gamma = {Invariant.Exact(gamma)} {Verdict(design, gamma, optimum)}; "
            + $"node '{costliest[0].Name}' adds most ({Share(costliest[0])})"
            + (shares.Length == 0 ? "" : $", then {shares}"),
            design,
            [.. costliest.Select(node => node.Name)]);

        string Share(NodeDesign node) => $"{Invariant.Rounded(100 * (node.CostShare / design.Cost), 3)}%";
    }

    private static string Verdict(NetworkDesign design, double gamma, double best)
    {
        // Enough digits to tell the figures from gamma.
        int digits = 4;
        while (digits < 12 && Invariant.Rounded(gamma, digits) is var text
            && (text == Invariant.Rounded(design.Cost, digits) || text == Invariant.Rounded(best, digits)))
        {
            digits++;
        }

        (string cost, string optimum) = (Invariant.Rounded(design.Cost, digits), Invariant.Rounded(best, digits));
        if (best < gamma)
        {
            return $"is not met: the cost is {cost}, but lowering 'epsilon' and 'sigma' brings it down to {optimum}";
        }

        bool isRecovered = Array.Exists(design.Agents, agent => agent.InputNoise > 0);
        string[] prices = [.. Prices(design.Network), .. isRecovered ? [Setting.Margin.Keyword] : (string[])[]];
        string lowest = prices.Length == 0 ? "the lowest that any gains give" : $"the lowest without lowering {Phrases.Names(prices)}";
        if (Array.Exists(design.Agents, agent => agent.InternalModel is not null))
        {
            lowest = $"the lowest with 'robust', without lowering {Phrases.Names([.. prices, "recovery"])}";
        }

        return cost == optimum ? $"cannot be met: the cost is {cost}, {lowest}" : $"cannot be met: the cost is {cost}, and {optimum} is {lowest}";
    }

    // The settings that keep the gains from the ones that are best for the cost alone.
    private static string[] Prices(NetworkModel network)
    {
        Setting[] prices = [Setting.Effort, Setting.Noise, Setting.Decay];
        return
        [
            .. prices.Where(price => network.Nodes.Any(node => network.SettingsOf(node.Agent)[price] is not 0.0))
                .Select(price => price.Keyword),
        ];
    }
}
