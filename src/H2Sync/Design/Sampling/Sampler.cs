using H2Sync.Control;
using H2Sync.Graphs;
using H2Sync.Loops;
using H2Sync.Protocols;

namespace H2Sync.Sampling;

/// <summary>Makes a network's sampled controllers, or finds what would make them work.</summary>
internal sealed class Sampler
{
    private readonly NetworkModel network;
    private readonly AgentDesign[]? continuous;
    private readonly Precision precision;
    private readonly CancellationToken cancellationToken;
    private readonly ConsensusLimit consensus;
    private readonly double[] degrees;

    // Nodes with equal numbers are of one kind, which is sampled once, at its first node.
    private readonly List<int> firstNodes = [];
    private readonly int[] kinds;

    /// <param name="network">The network.</param>
    /// <param name="lambdaMax">That of its graph.</param>
    /// <param name="continuous">Each node's continuous design, if the network has one.</param>
    /// <param name="precision">The format of the coefficients.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public Sampler(
        NetworkModel network,
        SpectralValue lambdaMax,
        AgentDesign[]? continuous,
        Precision precision,
        CancellationToken cancellationToken)
    {
        this.network = network;
        this.continuous = continuous;
        this.precision = precision;
        this.cancellationToken = cancellationToken;
        consensus = ConsensusLimit.Of(network, lambdaMax);
        degrees = network.Adjacency.SymmetricDegrees();
        kinds = new int[network.Nodes.Count];
        Dictionary<object, int> known = [];
        for (int node = 0; node < kinds.Length; node++)
        {
            object numbers = continuous is null ? ProblemOf(node) : continuous[node];
            if (!known.TryGetValue(numbers, out kinds[node]))
            {
                known[numbers] = kinds[node] = firstNodes.Count;
                firstNodes.Add(node);
            }
        }
    }

    private DesignCache? Cache { get; init; }

    public static SamplingOutcome Run(
        NetworkDesign design,
        double period,
        Precision precision,
        CancellationToken cancellationToken,
        DesignCache? cache = null)
    {
        AgentDesign[]? continuous = design.IsSampledOnly ? null : design.Agents;
        var sampler = new Sampler(design.Network, design.Spectrum, continuous, precision, cancellationToken)
        {
            Cache = cache,
        };
        return sampler.Run(period);
    }

    public SamplingOutcome Run(double period)
    {
        bool isForPeriod = network.AsksForSampledDesign;
        Attempt attempt = Try(period, isForPeriod);
        if (attempt.Design is { } sampled)
        {
            return new SamplingOutcome(sampled, [], SamplingWarnings.Of(sampled, cancellationToken));
        }

        return new SamplingOutcome(null, attempt.Errors ?? [Explain(period, isForPeriod, attempt)], []);
    }

    /// <summary>Each node's figures, for a network without a continuous design.</summary>
    public AgentDesign[] AsOnlyDesigns(SampledDesign sampled)
    {
        var regulator = new SampledRegulator(sampled.References.SdMinusI, network.Exosystem.FlatR);
        AgentDesign[] designs =
        [
            .. firstNodes.Select(
                node => DesignerOf(node, sampled.Period, regulator).AsOnlyDesign(sampled.Agents[node])),
        ];
        return Array.ConvertAll(kinds, kind => designs[kind]);
    }

    private AgentProblem ProblemOf(int node) => new(network.Nodes[node].Agent, network);

    private SampledAgentDesigner DesignerOf(int node, double period, SampledRegulator regulator) =>
        new(ProblemOf(node), period, regulator, cancellationToken);

    private Attempt Try(double period, bool isForPeriod)
    {
        if (!consensus.Allows(period, precision))
        {
            return new Attempt { Reason = $"the references may drift apart, as {consensus.Rule}" };
        }

        var references = new ReferenceLaw(network, period);
        var regulator = new SampledRegulator(references.SdMinusI, network.Exosystem.FlatR);
        var outcomes = new SampledOutcome?[firstNodes.Count];
        bool[] hasFailed = new bool[outcomes.Length];

        // Kinds after one that has failed are skipped. Those before it never are, so the first failure is always found.
        int knownFailure = int.MaxValue;
        Cores.For(outcomes.Length, Sample, cancellationToken);
        if (Array.IndexOf(hasFailed, true) is >= 0 and var first)
        {
            return Failure(firstNodes[first], outcomes[first]!);
        }

        SampledAgent[] agents = Array.ConvertAll(outcomes, outcome => outcome!.Agent!);
        return new Attempt { Design = new SampledDesign(references, consensus, precision, agents, kinds, degrees) };

        void Sample(int kind)
        {
            if (kind > Volatile.Read(ref knownFailure))
            {
                return;
            }

            int node = firstNodes[kind];
            outcomes[kind] = isForPeriod ? DesignerOf(node, period, regulator).Run() : Hold(node, period, regulator);
            hasFailed[kind] = outcomes[kind]!.Agent?.IsStableIn(precision, cancellationToken) != true;
            if (hasFailed[kind])
            {
                Volatile.Write(ref knownFailure, kind);
            }
        }
    }

    // A cached design stands for its plant and its exosystem too, so with the period it settles the result.
    private SampledOutcome Hold(int node, double period, SampledRegulator regulator)
    {
        AgentDesign design = continuous![node];
        if (Cache is null || !Cache.TryGet(design, period, out SampledAgent held))
        {
            Plant plant = network.Nodes[node].Agent.Plant;
            held = new SampledAgent(plant, design, period, regulator.Parts, network.Exosystem.FlatR, cancellationToken);
            Cache?.Add(design, period, held);
        }

        return new SampledOutcome(held);
    }

    private Attempt Failure(int node, SampledOutcome outcome)
    {
        var site = NodeSite.Of(network, node);
        string late = network.SettingsOf(site.Agent).Latency > 0 ? " with its latency" : "";
        if (outcome.Fault is not { } fault)
        {
            bool isDueToRounding = outcome.Agent!.IsStable;
            string reason = $"the sampled loop of node '{site.Name}' is unstable{late}";
            return new Attempt { Reason = reason, Node = node, IsDueToRounding = isDueToRounding };
        }

        // Equations that have a solution in continuous time can only have lost it to the period.
        bool isDueToPeriod = continuous is not null && fault.Kind is DesignFault.NotStabilizable
            or DesignFault.NotDetectable or DesignFault.NoStabilizingSolution or DesignFault.IllConditioned;
        return isDueToPeriod
            ? new Attempt { Reason = $"no controller at this period stabilizes node '{site.Name}'{late}", Node = node }
            : new Attempt { Errors = [fault.At(site)] };
    }

    private SampleTooLongException Explain(double period, bool isForPeriod, Attempt failure)
    {
        string setting = $"sample = {Invariant.Exact(period)}";
        string fault = failure.IsDueToRounding
            ? $"{setting} does not work in single precision: with its coefficients rounded, {failure.Reason}; "
                + "precision = double works for this node"
            : $"{setting} is too long: {failure.Reason}";
        string? node = failure.Node < 0 ? null : network.Nodes[failure.Node].Name;
        if (network.HasDiscreteAgent)
        {
            string coupling = Invariant.Rounded(consensus.Coupling * consensus.Period / period);
            string cure = node is null ? $"; discrete agents fix the period, so set 'coupling' below {coupling}" : "";
            return new SampleTooLongException(fault + cure, null, node, failure.Node);
        }

        double? working = ShorterPeriods(period)
            .Select(shorter => Try(shorter, isForPeriod).Design?.Period)
            .FirstOrDefault(found => found is not null);
        string offer = !isForPeriod && WorksWhenDesignedFor(period)
            ? "add 'design sampled' to keep this period; else "
            : "";
        string remedy = working is { } shorter
            ? $"sample = {Invariant.Exact(shorter)} works"
            : "no shorter period was found that works";
        return new SampleTooLongException($"{fault}; {offer}{remedy}", working, node, failure.Node);
    }

    private bool WorksWhenDesignedFor(double period) =>
        Try(period, isForPeriod: true).Design is { } sampled
        && SampledGamma.Error(sampled, optimum: () => 0) is null;

    private IEnumerable<double> ShorterPeriods(double period)
    {
        // A period far beyond the slowest time constant is of no use, so the search does not begin above that.
        double slowest = continuous is null
            ? period
            : firstNodes.Max(node => 1 / Math.Abs(continuous[node].SlowestPole.Real));
        return RoundPeriods.Below(Math.Min(Math.Min(period, consensus.Period), 10 * slowest))
            .TakeWhile(shorter => firstNodes.TrueForAll(node => LatencyFits(network.Nodes[node].Agent, shorter)));
    }

    private bool LatencyFits(AgentModel agent, double period) =>
        Timing.Of(network.SettingsOf(agent), period).Fits(agent.InputCount);

    /// <summary>A design; or errors that no other period mends; or the reason why this period fails.</summary>
    private sealed record Attempt
    {
        public SampledDesign? Design { get; init; }

        public DesignException[]? Errors { get; init; }

        public string? Reason { get; init; }

        public int Node { get; init; } = -1;

        public bool IsDueToRounding { get; init; }
    }
}
