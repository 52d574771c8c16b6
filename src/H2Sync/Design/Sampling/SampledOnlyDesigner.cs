using H2Sync.Graphs;

namespace H2Sync.Sampling;

/// <summary>
/// Designs a network that has no continuous design: one with discrete agents, or one that needs the period.
/// </summary>
internal static class SampledOnlyDesigner
{
    /// <summary>Whether a design for the period may succeed in spite of these errors of the continuous one.</summary>
    /// <remarks>
    /// An input that is held has a finite effect, so it needs no price; likewise a sensor needs no noise.
    /// </remarks>
    public static bool MayOvercome(List<DesignException> errors) => errors.TrueForAll(
        error => error.Fault is DesignFault.SingularEffort or DesignFault.SingularNoise or DesignFault.IllConditioned);

    /// <param name="network">A network that is designed for its period.</param>
    /// <param name="lambdaMax">That of its graph.</param>
    /// <param name="continuousErrors">Why it has no continuous design, unless it has discrete agents.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static DesignOutcome Run(
        NetworkModel network,
        SpectralValue lambdaMax,
        IReadOnlyList<DesignException> continuousErrors,
        CancellationToken cancellationToken)
    {
        var sampler = new Sampler(network, lambdaMax, continuous: null, network.Settings.Precision, cancellationToken);
        SamplingOutcome sampling = sampler.Run(network.Settings.Sample!.Value);
        if (sampling.Design is not { } sampled)
        {
            // A missing weight is the likelier cause of equations that cannot be solved.
            bool isVague = sampling.Errors[0].Fault is DesignFault.IllConditioned or DesignFault.NoStabilizingSolution;
            return new DesignOutcome(null, isVague && continuousErrors.Count > 0 ? continuousErrors : sampling.Errors);
        }

        if (sampled.NodeWithoutCost is { } node)
        {
            return new DesignOutcome(
                null, [AgentFault.IllConditioned("its sampled cost").At(NodeSite.Of(network, node))]);
        }

        var design = new NetworkDesign(network, sampler.AsOnlyDesigns(sampled), lambdaMax) { IsSampledOnly = true };
        return Designer.Finish(design, sampling, postpones: false, cancellationToken);
    }
}
