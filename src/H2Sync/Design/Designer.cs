using H2Sync.Graphs;
using H2Sync.Sampling;

namespace H2Sync;

/// <summary>The one design routine, for the library and the compiler alike. It returns errors rather than throwing them.</summary>
internal static class Designer
{
    /// <summary>Designs a network. Each fault of an agent is reported once, at the first node that has it.</summary>
    public static DesignOutcome Run(NetworkModel network, DesignCache? cache, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        if (ExosystemCheck.Run(network.Exosystem, cancellationToken) is not null
            || TimingCheck.Run(network) is not null)
        {
            return new DesignOutcome(null, CheckStructure(network, cancellationToken));
        }

        var agents = new AgentBatch(network, cache, cancellationToken);
        DesignException? graphError = null;
        SpectralValue lambdaMax = default;
        List<DesignException> errors = [];
        if (network.HasDiscreteAgent)
        {
            ExamineGraph();
        }
        else
        {
            // The graph is examined beside the agents, as a large one takes as long as thousands of them.
            agents.RunBeside(ExamineGraph);
            errors = ErrorsOfNodes(network, node => agents[node].Faults, cancellationToken);
        }

        bool isSampledOnly = network.HasDiscreteAgent
            || (errors.Count > 0 && network.IsDesignedForPeriod && SampledOnlyDesigner.MayOvercome(errors));
        if (graphError is not null)
        {
            return new DesignOutcome(null, isSampledOnly ? [graphError] : [.. errors, graphError]);
        }

        if (isSampledOnly)
        {
            return SampledOnlyDesigner.Run(network, lambdaMax, errors, cancellationToken);
        }

        if (errors.Count > 0)
        {
            return new DesignOutcome(null, errors);
        }

        // While each edit changes every agent, keeping the sampled ones would only burden the collector.
        DesignCache? sampledCache = agents.HasReused ? cache : null;
        var design = new NetworkDesign(network, agents.Designs(), lambdaMax);
        SamplingOutcome? sampling = network.Settings.Sample is { } period
            ? Sampler.Run(design, period, network.Settings.Precision, cancellationToken, sampledCache)
            : null;
        return Finish(design, sampling, postpones: cache is not null, cancellationToken);

        void ExamineGraph()
        {
            graphError = GraphCheck.Run(network) ?? FleetCheck.Error(network);
            lambdaMax = graphError is null ? Spectrum.LambdaMax(network.Adjacency, cancellationToken) : default;
        }
    }

    /// <summary>Adds the sampled controllers, if any, and holds the whole design to what the model demands.</summary>
    public static DesignOutcome Finish(
        NetworkDesign design, SamplingOutcome? sampling, bool postpones, CancellationToken cancellationToken)
    {
        design.Sampled = sampling?.Design;
        List<DesignException> errors = [];
        List<DesignWarning> warnings = RegularizationWarnings.Of(design);
        warnings.AddRange(RobustWarnings.Of(design));
        if (GammaError(design, cancellationToken) is { } gammaError)
        {
            errors.Add(gammaError);
        }
        else if (design.Sampled is { } sampled && SampledGamma.Warning(sampled, design.Cost) is { } costlier)
        {
            warnings.Add(costlier);
        }

        errors.AddRange(sampling?.Errors ?? []);
        warnings.AddRange(sampling?.Warnings ?? []);
        errors.AddRange(OffsetCheck.Run(design, cancellationToken));
        MarginCheck.Run(design, postpones, errors, warnings, cancellationToken);
        warnings.AddRange(FleetCheck.Warnings(design));
        if (errors.Count == 0 && !design.Network.SkipsProofs)
        {
            ToleranceCheck.Run(design, errors, warnings, cancellationToken);
        }

        design.Warnings = warnings.AsReadOnly();
        return new DesignOutcome(errors.Count == 0 ? design : null, errors);
    }

    /// <summary>
    /// The errors that need no agent's equations solved: entries that are not finite, exosystem, timing and graph.
    /// </summary>
    public static IReadOnlyList<DesignException> CheckStructure(NetworkModel network, CancellationToken cancellationToken)
    {
        List<DesignException> errors = ErrorsOfNodes(
            network, node => AgentFault.IfNotFinite(network.Nodes[node].Agent.Plant) is { } fault ? [fault] : [], cancellationToken);
        DesignException?[] ofNetwork =
        [
            ExosystemCheck.Run(network.Exosystem, cancellationToken), TimingCheck.Run(network), GraphCheck.Run(network),
        ];
        errors.AddRange(ofNetwork.Append(FleetCheck.Error(network)).OfType<DesignException>());
        return errors;
    }

    private static DesignException? GammaError(NetworkDesign design, CancellationToken cancellationToken)
    {
        if (!design.Network.IsDesignedForPeriod)
        {
            return GammaCheck.Run(design, cancellationToken);
        }

        return design.Sampled is { } sampled
            ? SampledGamma.Error(sampled, optimum: () => design.FindOptimum(cancellationToken))
            : null;
    }

    private static List<DesignException> ErrorsOfNodes(NetworkModel network, Func<int, AgentFault[]> faultsOf, CancellationToken cancellationToken)
    {
        List<DesignException> errors = [];
        HashSet<(string Agent, DesignFault Fault)> told = [];
        for (int node = 0; node < network.Nodes.Count; node++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            foreach (AgentFault fault in faultsOf(node))
            {
                if (told.Add((network.Nodes[node].Agent.Name, fault.Kind)))
                {
                    errors.Add(fault.At(NodeSite.Of(network, node)));
                }
            }
        }

        return errors;
    }
}
