using H2Sync.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace H2Sync.Simulation.Tests;

/// <summary>The protocol exactly as it is defined, on one long vector of every (x, w, v). It shares no code with the simulator.</summary>
internal sealed class PlainNetwork
{
    private readonly NetworkModel network;
    private readonly Node[] nodes;
    private readonly int referenceSize;
    private readonly int size;
    private readonly double[,] s;

    public PlainNetwork(NetworkDesign design)
    {
        (network, referenceSize, s) = (design.Network, design.Network.Exosystem.StateCount, design.Network.Exosystem.S.ToArray());
        size = (network.Nodes.Count + 1) * referenceSize;
        nodes = new Node[network.Nodes.Count];
        for (int index = 0; index < nodes.Length; size += 2 * nodes[index++].Agent.StateCount)
        {
            nodes[index] = new Node(design.Nodes[index], size);
        }
    }

    /// <summary>d, from the node, the signal and the time.</summary>
    public Func<int, int, double, double> Disturbance { get; set; } = (_, _, _) => 0;

    /// <summary>From the node that is heard and the one that listens.</summary>
    public Func<int, int, bool> IsUp { get; set; } = (_, _) => true;

    public double[] StateOf(SimulationFrame frame, Scenario scenario)
    {
        var state = new double[size];
        scenario.InitialValues.LastOrDefault(value => value.Node == NetworkModel.LeaderName).Values?.ToArray().CopyTo(state, 0);
        foreach ((int index, Node node) in nodes.Index())
        {
            for (int i = 0; i < referenceSize; i++)
            {
                state[ReferenceOf(index) + i] = frame.Reference(index, i);
            }

            for (int i = 0; i < node.Agent.StateCount; i++)
            {
                (state[node.X + i], state[node.W + i]) = (frame.State(index, i), frame.Estimate(index, i));
            }
        }

        return state;
    }

    /// <summary>Adds the effect of an impulse.</summary>
    public void Kick(double[] state, int node, int signal, double area)
    {
        for (int i = 0; i < nodes[node].Agent.StateCount; i++)
        {
            state[nodes[node].X + i] += area * nodes[node].E[i, signal];
            state[nodes[node].W + i] += area * (nodes[node].Design.G * nodes[node].Agent.D1)[i, signal];
        }
    }

    /// <summary>By the exponential of the dense closed loop; without disturbances or limits.</summary>
    public double[] Exactly(double[] state, double time)
    {
        Matrix<double> dynamics = Matrix<double>.Build.DenseOfColumnArrays(
            Enumerable.Range(0, size).Select(column => Slope([.. Enumerable.Range(0, size).Select(row => row == column ? 1.0 : 0)], 0)));
        return Plus(state, 1, Times(MatrixExponential.MinusIdentity(FlatMatrix.From(time * dynamics)).ToMatrix().ToArray(), state));
    }

    public double[] ByRungeKutta(double[] state, double from, double to, int steps)
    {
        double h = (to - from) / steps;
        for (int step = 0; step < steps; step++)
        {
            double t = from + step * h;
            double[] k1 = Slope(state, t), k2 = Slope(Plus(state, h / 2, k1), t + h / 2);
            double[] k3 = Slope(Plus(state, h / 2, k2), t + h / 2), k4 = Slope(Plus(state, h, k3), t + h);
            state = Plus(state, h / 6, Plus(Plus(k1, 1, k4), 2, Plus(k2, 1, k3)));
        }

        return state;
    }

    public double[] Inputs(double[] state, int index)
    {
        Node node = nodes[index];
        ReadOnlySpan<double> v = state.AsSpan(ReferenceOf(index), referenceSize);
        double[] u = Plus(Times(node.F, Plus(state[node.W..(node.W + node.Agent.StateCount)], -1, Times(node.Pi, v))), 1, Times(node.Gamma, v));
        return [.. u.Select(
            (value, i) => node.Agent.InputLimits is { Count: > 0 } limits ? Math.Clamp(value, limits[i].Minimum, limits[i].Maximum) : value)];
    }

    /// <summary>Checks every x, w and v, relative to the largest of them.</summary>
    public void AssertMatches(double[] expected, SimulationFrame frame, double tolerance)
    {
        double[] actual = StateOf(frame, new ScenarioBuilder("None", 1).Build());
        double error = Plus(actual, -1, expected).Skip(referenceSize).Max(Math.Abs) / expected.Max(Math.Abs);
        Assert.True(error <= tolerance, $"At t = {frame.Time} the relative error is {error}.");
    }

    private static double[] Plus(double[] left, double factor, double[] right)
    {
        var sum = new double[left.Length];
        for (int i = 0; i < sum.Length; i++)
        {
            sum[i] = left[i] + factor * right[i];
        }

        return sum;
    }

    private static double[] Times(double[,] matrix, ReadOnlySpan<double> vector)
    {
        var product = new double[matrix.GetLength(0)];
        for (int row = 0; row < product.Length; row++)
        {
            for (int column = 0; column < matrix.GetLength(1); column++)
            {
                product[row] += matrix[row, column] * vector[column];
            }
        }

        return product;
    }

    // The leader, at position -1, comes first.
    private int ReferenceOf(int node) => (node + 1) * referenceSize;

    private double[] Slope(double[] state, double time)
    {
        var slope = new double[size];
        for (int vertex = -1; vertex < nodes.Length; vertex++)
        {
            Times(s, state.AsSpan(ReferenceOf(vertex))).CopyTo(slope, ReferenceOf(vertex));
        }

        foreach (NetworkLink link in network.Links)
        {
            Listen(link.From, link.To, link.Weight);
            Listen(link.To, link.From, link.IsDirected ? 0 : link.Weight);
        }

        foreach ((int index, Node node) in nodes.Index())
        {
            double[] d = [.. Enumerable.Range(0, node.Agent.DisturbanceCount).Select(signal => Disturbance(index, signal, time))];
            double[] push = Times(node.B, Inputs(state, index)), y = Plus(Times(node.C1, state.AsSpan(node.X)), 1, Times(node.D1, d));
            Plus(Plus(Times(node.A, state.AsSpan(node.X)), 1, push), 1, Times(node.E, d)).CopyTo(slope, node.X);
            Plus(Plus(Times(node.A, state.AsSpan(node.W)), 1, push), 1, Times(node.G, Plus(y, -1, Times(node.C1, state.AsSpan(node.W)))))
                .CopyTo(slope, node.W);
        }

        return slope;

        void Listen(int from, int to, double weight)
        {
            for (int i = 0; i < referenceSize && IsUp(from, to); i++)
            {
                slope[ReferenceOf(to) + i] += network.Settings.Coupling * weight * (state[ReferenceOf(from) + i] - state[ReferenceOf(to) + i]);
            }
        }
    }

    private sealed record Node(NodeDesign Design, int X)
    {
        public AgentModel Agent { get; } = Design.Agent;

        public int W => X + Agent.StateCount;

        public double[,] A { get; } = Design.Agent.A.ToArray();

        public double[,] B { get; } = Design.Agent.B.ToArray();

        public double[,] E { get; } = Design.Agent.E.ToArray();

        public double[,] C1 { get; } = Design.Agent.C1.ToArray();

        public double[,] D1 { get; } = Design.Agent.D1.ToArray();

        public double[,] F { get; } = Design.F.ToArray();

        public double[,] G { get; } = Design.G.ToArray();

        public double[,] Pi { get; } = Design.Pi.ToArray();

        public double[,] Gamma { get; } = Design.Gamma.ToArray();
    }
}
