using H2Sync.Control;
using H2Sync.Laws;
using H2Sync.Numerics;
using H2Sync.Sampling;
using MathNet.Numerics.LinearAlgebra;

namespace H2Sync;

/// <summary>The controllers of a network at its sample period, checked to be stable. Immutable.</summary>
public sealed partial class SampledDesign
{
    // A state that settles by less than this share in a step stops short by over 1e-4 of its size in single precision.
    private const double SlowForSingle = 6e-4;

    private readonly SampledAgent[] distinct;
    private readonly double[] degrees;
    private readonly Lazy<bool> needsCompensatedSums;
    private readonly Lazy<double> cost;
    private readonly Lazy<double?> errorBetweenSamples;

    internal SampledDesign(
        ReferenceLaw references,
        ConsensusLimit consensus,
        Precision precision,
        SampledAgent[] distinct,
        int[] kinds,
        double[] degrees)
    {
        References = references;
        Consensus = consensus;
        Precision = precision;
        this.distinct = distinct;
        Agents = Array.ConvertAll(kinds, kind => distinct[kind]);
        Sd = FlatMatrix.Identity(references.SdMinusI.Rows) + references.SdMinusI;
        Mismatch = distinct.Max(agent => agent.Mismatch);
        this.degrees = degrees;
        needsCompensatedSums = new(() => precision == Precision.Single && SettlesSlowly());
        cost = new(SumCosts);
        errorBetweenSamples = new(LargestErrorBetweenSamples);
    }

    /// <summary>The time from one step to the next, in seconds.</summary>
    public double Period => References.Period;

    /// <summary>The format of the generated controllers' coefficients, with which the loop was checked.</summary>
    public Precision Precision { get; }

    /// <summary>The counterpart of <see cref="NetworkDesign.Cost"/>, which it approaches as the period shrinks. Computed on first use.</summary>
    /// <remarks>Each disturbance is held for a period and has the variance 1 / period; the outputs count at the sample instants.</remarks>
    public double Cost => cost.Value;

    /// <summary>The largest steady error of a node's outputs, relative to the reference. Above 1e-9 there is a warning.</summary>
    public double Mismatch { get; }

    /// <summary>
    /// The same within a period, where inputs are held: relative to a constant's level, a ramp's slope or a sine's
    /// amplitude. Null where every agent is in discrete time. Computed on first use.
    /// </summary>
    public double? ErrorBetweenSamples => errorBetweenSamples.Value;

    /// <summary>
    /// Whether the gains are designed for this period and the latencies, rather than taken from continuous time.
    /// </summary>
    public bool IsDesignedForPeriod => Agents[0].Gains is not null;

    /// <summary>The first node whose cost cannot be computed accurately, if there is one.</summary>
    internal int? NodeWithoutCost
    {
        get
        {
            Cores.ForEach(distinct, agent => _ = agent.Cost);
            return Array.FindIndex(Agents, agent => agent.Cost is null) is >= 0 and var node ? node : null;
        }
    }

    /// <summary>Whether plain sums would round away the steps by which the controllers' states settle.</summary>
    internal bool NeedsCompensatedSums => needsCompensatedSums.Value;

    internal NetworkModel Network => References.Network;

    internal ReferenceLaw References { get; }

    /// <summary>The rule that the period was held to.</summary>
    internal ConsensusLimit Consensus { get; }

    internal FlatMatrix Sd { get; }

    /// <summary>The coefficients of each node. Nodes with equal numbers have the same instance.</summary>
    internal SampledAgent[] Agents { get; }

    /// <summary>h k.</summary>
    internal double CouplingPerStep => References.CouplingPerStep;

    /// <summary>Makes a node's controller at tick 0, for a network that has no generated ones. It computes in double precision.</summary>
    /// <param name="node">The node's name.</param>
    /// <param name="estimate">Where the estimate of the plant's state starts; zero if left out.</param>
    /// <param name="reference">Where the reference v starts; zero if left out.</param>
    /// <exception cref="ArgumentException">No node has this name, or a vector has the wrong size.</exception>
    public IController<Vector<double>, Vector<double>> CreateController(
        string node, Vector<double>? estimate = null, Vector<double>? reference = null)
    {
        int states = Network.Nodes[Network.PositionOf(node)].Agent.StateCount;
        if (estimate is not null && estimate.Count != states)
        {
            throw new ArgumentException(
                $"'{node}' has {Invariant.Count(states, "state")}, not {Invariant.Integer(estimate.Count)}.", nameof(estimate));
        }

        var info = new ControllerInfo(Network, node);
        double[] start = estimate?.ToArray() ?? new double[states];
        ControlLaw law = Agents[info.Vertex].LawWith(Network.Offsets.ContainsKey(info.Vertex));
        TrackingLaw? tracking = info.Fleet is null ? null : TrackingOf(info.Vertex);
        return Started(new LawController(law, References, info, start, tracking), reference);
    }

    /// <summary>Makes the leader's reference generator at tick 0. <see cref="IController.Skip"/> is its step.</summary>
    /// <param name="reference">Where the reference v starts; zero if left out.</param>
    /// <exception cref="InvalidOperationException">The network has no leader.</exception>
    /// <remarks>That of a fleet is an <see cref="IFleetLeader"/>.</remarks>
    public IController CreateLeader(Vector<double>? reference = null)
    {
        ControllerInfo info = Network.HasLeader
            ? new ControllerInfo(Network, NetworkModel.LeaderName)
            : throw new InvalidOperationException($"'{Network.Name}' has no leader.");
        ReferenceGenerator leader = info.Fleet is null ? new(References, info) : new FleetLeader(References, info);
        return Started(leader, reference);
    }

    /// <summary>How a node of a fleet knows its outputs.</summary>
    internal TrackingLaw TrackingOf(int node) =>
        new(Agents[node].Plant, Agents[node].OverPeriod, Network.SettingsOf(Network.Nodes[node].Agent).Noise);

    /// <summary>What a node adds to <see cref="Cost"/>.</summary>
    internal double CostShare(int node) => degrees[node] * Agents[node].Cost!.Value;

    /// <inheritdoc cref="ReferenceLaw.Shift"/>
    internal void Shift(Span<double> reference, long periods) => References.Shift(reference, periods);

    private static T Started<T>(T controller, Vector<double>? reference)
        where T : IController
    {
        if (reference is not null)
        {
            controller.Start(0, reference.ToArray());
        }

        return controller;
    }

    private bool SettlesSlowly() =>
        Network.Links.Any(link => CouplingPerStep * link.Weight < SlowForSingle)
        || Agents.Distinct().Any(agent => agent.SlowestDecay < SlowForSingle);

    private double SumCosts() => NodeWithoutCost is { } node
        ? throw new H2SyncException(
            $"The sampled loop of node '{Network.Nodes[node].Name}' is too ill-conditioned to compute its cost in "
            + "double precision. Look for a mode that the inputs barely move or the measurements barely show.")
        : Enumerable.Range(0, Agents.Length).Sum(CostShare);

    private double? LargestErrorBetweenSamples()
    {
        var between = new BetweenSamples(Network.Exosystem);
        return Agents.Distinct()
            .Where(agent => !agent.Timing.IsDiscrete)
            .Max(agent => (double?)between.Error(agent.Plant, agent.Timing, agent.Feedforward));
    }
}
