using H2Sync.Sampling;
using H2Sync.Simulation;
using MathNet.Numerics.LinearAlgebra;

namespace H2Sync.Embedded.Tests.Harness;

/// <summary>
/// A fleet's controllers against the exactly discretized plants, from the initial values of a scenario, or else the
/// model's first.
/// </summary>
internal sealed class ClosedLoop
{
    private readonly Fleet fleet;
    private readonly Vector<double>[] states;
    private readonly
        (Matrix<double> Change, Matrix<double> MB, Matrix<double> C1, Matrix<double> C2, Matrix<double> D2)[] plants;

    public ClosedLoop(Fleet fleet, Scenario? scenario = null)
    {
        this.fleet = fleet;
        NetworkModel network = fleet.Model.Network;
        scenario ??= fleet.Model.Bound.Scenarios[0];
        Steps = (int)Math.Round(scenario.Duration / fleet.Model.Sampled.Period);
        plants = [.. fleet.Model.Sampled.Agents.Select(Describe)];
        states = [.. network.Nodes.Select(node => CreateVector.Dense(Initial(node.Name, NodeVector.State) ?? new double[node.Agent.StateCount]))];
        Outputs = new double[states.Length][];
        Inputs = new double[states.Length][];
        for (int vertex = 0; vertex < fleet.Nodes.Count; vertex++)
        {
            string name = NodeAddress.Of(network, vertex).Name;
            fleet.Nodes[vertex].Start(0, Initial(name, NodeVector.Reference), Initial(name, NodeVector.Estimate));
        }

        double[]? Initial(string node, NodeVector vector) =>
            scenario.InitialValues.FirstOrDefault(value => value.Node == node && value.Vector == vector).Values?.ToArray();
    }

    /// <summary>The periods in the scenario.</summary>
    public int Steps { get; }

    /// <summary>Each node's z at the last step.</summary>
    public double[][] Outputs { get; }

    public double[][] Inputs { get; }

    public double Disagreement => Outputs.Max(z => Numbers.Distance(z, Outputs[0]));

    /// <summary>Every node is handed the packets of all, as a broadcast medium would.</summary>
    public void Step(Func<Packet[], Packet[]>? medium = null, Func<double[], double[]>? sensor = null) =>
        StepOver((_, sent) => medium?.Invoke(sent) ?? sent, sensor);

    /// <summary>
    /// The medium is given a listener and the packets of all, and returns those that the listener holds.
    /// </summary>
    public void StepOver(Func<int, Packet[], Packet[]> medium, Func<double[], double[]>? sensor = null)
    {
        Packet[] sent = [.. fleet.Nodes.Select(node => node.Packet)];
        for (int i = 0; i < states.Length; i++)
        {
            double[] y = (plants[i].C1 * states[i]).ToArray();
            Inputs[i] = fleet.Nodes[i].Step(sensor?.Invoke(y) ?? y, medium(i, sent));
            Vector<double> u = CreateVector.Dense(Inputs[i]);
            Outputs[i] = (plants[i].C2 * states[i] + plants[i].D2 * u).ToArray();
            states[i] += plants[i].Change * states[i] + plants[i].MB * u;
        }

        fleet.Nodes.ElementAtOrDefault(states.Length)?.Step([]);
    }

    private static (Matrix<double>, Matrix<double>, Matrix<double>, Matrix<double>, Matrix<double>) Describe(SampledAgent agent) =>
        (agent.OverPeriod.A.ToMatrix(), agent.MB.ToMatrix(),
            agent.Plant.C1.ToMatrix(), agent.Plant.C2.ToMatrix(), agent.Plant.D2.ToMatrix());
}
