using H2Sync.Graphs;

namespace H2Sync;

/// <summary>A protocol under which a network synchronizes, with its cost. Immutable; made by <see cref="NetworkModel.Design"/>.</summary>
public sealed partial class NetworkDesign
{
    private readonly Lazy<SpectralValue> connectivity;
    private readonly Lazy<double> optimum;

    internal NetworkDesign(NetworkModel network, AgentDesign[] agents, SpectralValue lambdaMax)
    {
        Network = network;
        Agents = agents;
        Nodes = new NodeDesignList(this);
        Degrees = network.Adjacency.SymmetricDegrees();
        Spectrum = lambdaMax;
        connectivity = new(() => Graphs.Spectrum.Connectivity(network.Adjacency, CancellationToken.None));
        optimum = new(SumOptima);

        // cost = sum Lc_ii J_i, added in the order of the nodes so that it does not depend on threads.
        double largestBound = 0;
        for (int node = 0; node < agents.Length; node++)
        {
            Cost += Degrees[node] * agents[node].Cost;
            largestBound = Math.Max(largestBound, agents[node].Bound);
        }

        Bound = agents.Length * Spectrum.UpperBound * largestBound;
    }

    /// <summary>The network that was designed.</summary>
    public NetworkModel Network { get; }

    /// <summary>The exact cost: the squared H2 norm from all disturbances to the weighted disagreement of the outputs.</summary>
    public double Cost { get; }

    /// <summary>The paper's guarantee, <c>N lambdaMax max S_i</c>, which is never below <see cref="Cost"/>.</summary>
    /// <remarks>Where <see cref="LambdaMax"/> is an estimate, a proven upper bound on it stands in its place.</remarks>
    public double Bound { get; }

    /// <summary>The cost as epsilon and sigma go to 0, for each node that this makes cheaper. It is never above <see cref="Cost"/>.</summary>
    /// <remarks>
    /// No gains do better unless <c>effort</c>, <c>noise</c> or <c>decay</c> is set. Those are kept: they buy something that the cost does not
    /// count.
    /// </remarks>
    public double Optimum => optimum.Value;

    /// <summary>The largest eigenvalue of the Laplacian of the symmetrized weights, the leader included.</summary>
    public double LambdaMax => Spectrum.Value;

    /// <summary>
    /// Whether <see cref="LambdaMax"/> is an estimate to about 1e-4, as it may be above 2,000 nodes. Otherwise it is exact to 1e-10.
    /// </summary>
    public bool LambdaMaxIsEstimate => Spectrum.IsEstimate;

    /// <summary>Whether <c>Bound &lt; gamma</c>, the paper's sufficient test. Null where gamma is not set.</summary>
    public bool? MeetsPaperTest => Network.Settings.Gamma is { } gamma ? Bound < gamma : null;

    /// <summary>The references' disagreement dies out as <c>exp(-AgreementRate t)</c>. Infinite for a single node without a leader.</summary>
    /// <remarks>The coupling times the least real part among the Laplacian's nonzero eigenvalues. Computed on first use.</remarks>
    public double AgreementRate => Network.Settings.Coupling * connectivity.Value.Value;

    /// <summary>Whether <see cref="AgreementRate"/> is an estimate, as it may be for a large graph. No guarantee rests on it.</summary>
    public bool AgreementRateIsEstimate => connectivity.Value.IsEstimate;

    /// <summary>Each node's gains and costs, in the order of <see cref="NetworkModel.Nodes"/>.</summary>
    public IReadOnlyList<NodeDesign> Nodes { get; }

    /// <summary>What is worth knowing about this design, though it is no error.</summary>
    public IReadOnlyList<DesignWarning> Warnings { get; internal set; } = [];

    /// <summary>The sampled controllers; null unless <see cref="NetworkSettings.Sample"/> is set.</summary>
    public SampledDesign? Sampled { get; internal set; }

    /// <summary>
    /// How it holds over the agents' tolerances; null unless one has an <see cref="AgentModel.Uncertainty"/>.
    /// </summary>
    public ToleranceResult? Tolerance { get; internal set; }

    /// <summary>Whether there is no design in continuous time, as in a network with discrete agents.</summary>
    /// <remarks>
    /// The costs and gains here and in <see cref="Nodes"/> are then those of <see cref="Sampled"/>, and each pole z is
    /// given as <c>ln(z) / period</c>.
    /// </remarks>
    public bool IsSampledOnly { get; internal init; }

    internal bool IsDesignedForPeriod => Sampled is { IsDesignedForPeriod: true };

    /// <summary>Whether a run of the continuous protocol would not be one of this model.</summary>
    internal bool RunsOnlySampled => IsSampledOnly || Network.LongestLatency > 0;

    /// <summary>The cost that gamma is held against, and that Monte Carlo measures.</summary>
    internal double JudgedCost => IsDesignedForPeriod ? Sampled!.Cost : Cost;

    /// <summary>The numbers of each node. Nodes with equal numbers have the same instance.</summary>
    internal AgentDesign[] Agents { get; }

    /// <summary>Lc_ii for each node, then for the leader.</summary>
    internal double[] Degrees { get; }

    internal SpectralValue Spectrum { get; }

    /// <summary>The gains and costs of one node.</summary>
    /// <param name="node">The node's name.</param>
    /// <exception cref="ArgumentException">No node has this name.</exception>
    public NodeDesign this[string node] => Nodes[Network.PositionOf(node)];

    /// <summary>The network's name, cost and bound.</summary>
    public override string ToString() => $"{Network.Name}: cost {Invariant.Rounded(Cost, 7)}, bound {Invariant.Rounded(Bound, 7)}";

    /// <summary><see cref="Optimum"/>, in a way that can be cancelled where its work was postponed.</summary>
    internal double FindOptimum(CancellationToken cancellationToken)
    {
        IEnumerable<AgentDesign> postponed = Agents.Where(agent => agent.PostponedCost is not null).Distinct();
        Cores.ForEach(postponed, agent => agent.FindUnregularizedCost(cancellationToken), cancellationToken);
        return Optimum;
    }

    private double SumOptima() => Enumerable.Range(0, Agents.Length).Sum(node => Degrees[node] * Agents[node].Optimum);
}
