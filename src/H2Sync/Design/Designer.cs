using H2Sync.Sampling;

namespace H2Sync;

/// <summary>The one design routine, for the library and the compiler alike. It returns errors rather than throwing them.</summary>
internal static class Designer
{
    // Below this many states in all, starting other threads takes longer than the work.
    private const int ParallelFromStates = 100;

    /// <summary>Designs a network. Each fault of an agent is reported once, at the first node that has it.</summary>
    public static DesignOutcome Run(NetworkModel network, DesignCache? cache, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        if (ExosystemCheck.Run(network.Exosystem, cancellationToken) is not null)
        {
            return new DesignOutcome(null, CheckStructure(network, cancellationToken));
        }

        AgentOutcome[] outcomes = DesignAgents(network, cache, cancellationToken);
        List<DesignException> errors = ErrorsOfNodes(network, node => outcomes[node].Faults, cancellationToken);
        if (GraphCheck.Run(network) is { } graphError)
        {
            errors.Add(graphError);
        }

        if (errors.Count > 0)
        {
            return new DesignOutcome(null, errors);
        }

        var design = new NetworkDesign(network, Array.ConvertAll(outcomes, outcome => outcome.Design!), cancellationToken);
        List<DesignWarning> warnings = RegularizationWarnings.Of(design);
        if (GammaCheck.Run(design) is { } gammaError)
        {
            errors.Add(gammaError);
        }

        if (network.Settings.Sample is { } period)
        {
            SamplingOutcome sampling = Sampler.Run(design, period, network.Settings.Precision, cancellationToken);
            design.Sampled = sampling.Design;
            errors.AddRange(sampling.Errors);
            warnings.AddRange(sampling.Warnings);
        }

        design.Warnings = warnings.AsReadOnly();
        return new DesignOutcome(errors.Count == 0 ? design : null, errors);
    }

    /// <summary>The errors that need no agent's equations solved: entries that are not finite, the exosystem and the graph.</summary>
    public static IReadOnlyList<DesignException> CheckStructure(NetworkModel network, CancellationToken cancellationToken)
    {
        List<DesignException> errors = ErrorsOfNodes(
            network, node => AgentFault.IfNotFinite(network.Nodes[node].Agent.Plant) is { } fault ? [fault] : [], cancellationToken);
        errors.AddRange(new[] { ExosystemCheck.Run(network.Exosystem, cancellationToken), GraphCheck.Run(network) }.OfType<DesignException>());
        return errors;
    }

    // Each distinct problem is solved once and by itself, so the results do not depend on the number of threads.
    private static AgentOutcome[] DesignAgents(NetworkModel network, DesignCache? cache, CancellationToken cancellationToken)
    {
        Dictionary<AgentProblem, int> known = [];
        List<AgentProblem> problems = [];
        int[] kinds = new int[network.Nodes.Count];
        long states = 0;
        for (int node = 0; node < kinds.Length; node++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var problem = new AgentProblem(network.Nodes[node].Agent, network);
            if (!known.TryGetValue(problem, out kinds[node]))
            {
                known.Add(problem, kinds[node] = problems.Count);
                problems.Add(problem);
                states += problem.Plant.A.Rows;
            }
        }

        var outcomes = new AgentOutcome[problems.Count];
        var options = new ParallelOptions
        {
            CancellationToken = cancellationToken,
            MaxDegreeOfParallelism = states < ParallelFromStates ? 1 : Environment.ProcessorCount,
        };
        Parallel.For(0, outcomes.Length, options, kind =>
        {
            if (cache is null || !cache.TryGet(problems[kind], out outcomes[kind]))
            {
                outcomes[kind] = AgentDesigner.Run(problems[kind], cancellationToken);
                cache?.Add(problems[kind], outcomes[kind]);
            }
        });
        return Array.ConvertAll(kinds, kind => outcomes[kind]);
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
