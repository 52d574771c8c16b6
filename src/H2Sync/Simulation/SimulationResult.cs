using H2Sync.Simulation;

namespace H2Sync;

/// <summary>A whole run, kept in memory. Immutable.</summary>
public sealed class SimulationResult
{
    internal SimulationResult(SimulationRun run, SimulationFrame[] frames)
    {
        (Run, Frames) = (run, Array.AsReadOnly(frames));
        Times = Array.AsReadOnly(Array.ConvertAll(frames, frame => frame.Time));
        Disagreement = Array.AsReadOnly(Array.ConvertAll(frames, frame => frame.Disagreement));
        Nodes = Array.AsReadOnly(Enumerable.Range(0, Network.Nodes.Count).Select(node => new NodeTrajectory(this, node)).ToArray());
    }

    /// <summary>The scenario that was run.</summary>
    public Scenario Scenario => Run.Scenario;

    /// <summary>Whether the sampled controllers ran, rather than the continuous protocol.</summary>
    public bool IsSampled => Run.IsSampled;

    /// <summary>The output times in seconds, from 0 to the scenario's duration.</summary>
    public IReadOnlyList<double> Times { get; }

    /// <summary>The run by node, in the order of declaration.</summary>
    public IReadOnlyList<NodeTrajectory> Nodes { get; }

    /// <summary>The run by time.</summary>
    public IReadOnlyList<SimulationFrame> Frames { get; }

    /// <summary>At each time, the largest difference between two nodes, the leader included, in any output.</summary>
    public IReadOnlyList<double> Disagreement { get; }

    /// <summary>The largest of <see cref="Disagreement"/>.</summary>
    public double PeakDisagreement => Run.Summary.PeakDisagreement;

    /// <summary>The last of <see cref="Disagreement"/>.</summary>
    public double FinalDisagreement => Run.Summary.FinalDisagreement;

    /// <summary>
    /// The output time from which the disagreement stays within 2% of its peak; null unless it does so for at least the last 5% of the run.
    /// </summary>
    public double? SettlingTime => Run.Summary.SettlingTime;

    internal SimulationRun Run { get; }

    internal NetworkModel Network => Run.Design.Network;

    /// <summary>The trajectory of a node.</summary>
    /// <param name="node">The node's name.</param>
    /// <exception cref="ArgumentException">No node has this name.</exception>
    public NodeTrajectory this[string node] => Nodes[Network.PositionOf(node)];

    /// <summary>The network, the scenario and the final disagreement.</summary>
    public override string ToString() => $"{Network.Name} in {Scenario}: final disagreement {Invariant.Rounded(FinalDisagreement)}";
}
