using H2Sync.Margins;

namespace H2Sync;

/// <summary>Warns of thin margins, and holds the sampled loops to the margins that are asked.</summary>
internal static class MarginCheck
{
    /// <summary>Below this disk phase margin, in degrees, there is a warning.</summary>
    public const double Thin = 10;

    // Estimates are good to six digits. Those this close to a limit are computed exactly.
    private const double Caution = 1.0001;

    public static void Run(
        NetworkDesign design,
        bool mayPostpone,
        List<DesignException> errors,
        List<DesignWarning> warnings,
        CancellationToken cancellationToken)
    {
        Dictionary<string, Finding> thinnest = [];
        FindThin(design.Network, design.Margins, design.IsSampledOnly, thinnest);
        if (design.Sampled is { } sampled)
        {
            NetworkMargins margins = sampled.FindMargins(mayPostpone, cancellationToken);
            FindThin(design.Network, margins, isSampled: true, thinnest);
            errors.AddRange(Shortfalls(design.Network, margins, sampled.Period, cancellationToken));
        }

        foreach (Finding finding in thinnest.Values.OrderBy(finding => finding.Node))
        {
            SensitivityPeak peak = finding.Margins.PeakOf(finding.Node, cancellationToken);
            if (peak.Phase < Thin)
            {
                warnings.Add(Warning(design.Network, finding, peak));
            }
        }
    }

    // Keeps the worst node of each agent.
    private static void FindThin(
        NetworkModel network, NetworkMargins margins, bool isSampled, Dictionary<string, Finding> thinnest)
    {
        double limit = Disk.PeakOf(Thin * Caution);
        for (int node = 0; node < network.Nodes.Count; node++)
        {
            double peak = margins.Loops[node].IsProvedAmple ? 0 : margins.Loops[node].MarginEstimate.Peak;
            if (peak > limit
                && network.Nodes[node].Agent.Name is var agent
                && !(thinnest.TryGetValue(agent, out Finding? known) && known.Peak >= peak))
            {
                thinnest[agent] = new Finding(node, peak, margins, isSampled);
            }
        }
    }

    // The designs see to this. It is checked again on the controllers that run, whichever way they were made.
    private static IEnumerable<DesignException> Shortfalls(
        NetworkModel network, NetworkMargins margins, double period, CancellationToken cancellationToken)
    {
        HashSet<string> told = [];
        for (int node = 0; node < network.Nodes.Count; node++)
        {
            AgentModel agent = network.Nodes[node].Agent;
            if (network.SettingsOf(agent).Margin is { } asked
                && !(margins.Loops[node].MarginEstimate.Phase > asked * Caution)
                && margins.PeakOf(node, cancellationToken).Phase is var phase
                && !(phase * Caution >= asked)
                && told.Add(agent.Name))
            {
                yield return MarginFaults.NotMet(asked, phase, period).At(NodeSite.Of(network, node));
            }
        }
    }

    private static DesignWarning Warning(NetworkModel network, Finding finding, SensitivityPeak peak)
    {
        var site = NodeSite.Of(network, finding.Node);
        string remedy = network.SettingsOf(site.Agent).Margin is null
            ? "ask for more, such as margin = 25, which is paid for with some cost"
            : "raise 'margin'";
        string message = $"{(finding.IsSampled ? "the sampled loop of " : "")}{site} has a disk phase margin of only "
            + $"{Invariant.Rounded(peak.Phase, peak.Phase < 9.9 ? 3 : 6)} degrees, at input "
            + $"'{site.Agent.InputNames[peak.Input]}' near {Invariant.Rounded(peak.Frequency, 3)} rad/s, so a machine "
            + $"that differs a little from the model may be unstable; {remedy}";
        return new DesignWarning(DesignWarningKind.ThinMargin, message, site.Name, site.Index);
    }

    private sealed record Finding(int Node, double Peak, NetworkMargins Margins, bool IsSampled);
}
