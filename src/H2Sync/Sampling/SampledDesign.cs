using H2Sync.Control;
using H2Sync.Numerics;
using H2Sync.Sampling;
using MathNet.Numerics.LinearAlgebra;

namespace H2Sync;

/// <summary>The controllers of a network at its sample period, checked to be stable. Immutable.</summary>
public sealed class SampledDesign
{
    private readonly Lazy<double> cost;

    internal SampledDesign(NetworkDesign design, double period, Precision precision, FlatMatrix sdMinusI, SampledAgent[] agents)
    {
        (Network, Period, Precision, SdMinusI, Agents) = (design.Network, period, precision, sdMinusI, agents);
        Sd = FlatMatrix.Identity(sdMinusI.Rows) + sdMinusI;
        SdInverseMinusI = MatrixExponential.MinusIdentity(-period * Network.Exosystem.FlatS);
        Mismatch = agents.Max(agent => agent.Mismatch);
        cost = new(() => SumCosts(design.Degrees));
    }

    /// <summary>The time from one step to the next, in seconds.</summary>
    public double Period { get; }

    /// <summary>The format of the generated controllers' coefficients, with which the loop was checked.</summary>
    public Precision Precision { get; }

    /// <summary>The counterpart of <see cref="NetworkDesign.Cost"/>, which it approaches as the period shrinks. Computed on first use.</summary>
    /// <remarks>Each disturbance is held for a period and has the variance 1 / period; the outputs count at the sample instants.</remarks>
    public double Cost => cost.Value;

    /// <summary>The largest steady error of a node's outputs, relative to the reference. Above 1e-9 there is a warning.</summary>
    public double Mismatch { get; }

    internal NetworkModel Network { get; }

    internal FlatMatrix Sd { get; }

    internal FlatMatrix SdMinusI { get; }

    /// <summary>Takes a reference one period back, as <see cref="SdMinusI"/> takes it one ahead.</summary>
    internal FlatMatrix SdInverseMinusI { get; }

    /// <summary>The coefficients of each node. Nodes with equal numbers have the same instance.</summary>
    internal SampledAgent[] Agents { get; }

    /// <summary>h k.</summary>
    internal double CouplingPerStep => Period * Network.Settings.Coupling;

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

        return Started(new RuntimeController(this, new ControllerInfo(Network, node), estimate?.ToArray() ?? new double[states]), reference);
    }

    /// <summary>Makes the leader's reference generator at tick 0. <see cref="IController.Skip"/> is its step.</summary>
    /// <param name="reference">Where the reference v starts; zero if left out.</param>
    /// <exception cref="InvalidOperationException">The network has no leader.</exception>
    public IController CreateLeader(Vector<double>? reference = null) => Network.HasLeader
        ? Started(new ReferenceGenerator(this, new ControllerInfo(Network, NetworkModel.LeaderName)), reference)
        : throw new InvalidOperationException($"'{Network.Name}' has no leader.");

    /// <summary>v = Sd^periods v, for periods of either sign.</summary>
    internal void Shift(Span<double> reference, long periods) =>
        VectorMath.Advance(reference, periods < 0 ? SdInverseMinusI : SdMinusI, Math.Abs(periods));

    private static T Started<T>(T controller, Vector<double>? reference)
        where T : IController
    {
        if (reference is not null)
        {
            controller.Start(0, reference.ToArray());
        }

        return controller;
    }

    private double SumCosts(double[] degrees)
    {
        Dictionary<SampledAgent, double> costs = Agents.Distinct().AsParallel().ToDictionary(agent => agent, agent => SampledCost.Of(agent, Period));
        return Agents.Select((agent, node) => degrees[node] * costs[agent]).Sum();
    }
}
