using MathNet.Numerics.LinearAlgebra;

namespace H2Sync.Simulation.Tests;

/// <summary>The networks that the tests simulate.</summary>
internal static class Networks
{
    public static Matrix<double> Matrix(params double[][] rows) => Matrix<double>.Build.DenseOfRowArrays(rows);

    public static AgentModel Drive(double b) => new(
        a: Matrix([0, 1, 0], [0, 0, 1], [0, -b, -2]),
        b: Matrix([0], [0], [b]),
        c1: Matrix([1, 0, 0]),
        c2: Matrix([1, 1, 0], [0, 0, 0]),
        e: Matrix([0, 0.2], [0, 0], [0, 0.2]),
        d1: Matrix([1, 0]),
        d2: Matrix([0], [1]));

    /// <summary>The paper's example, with any number of nodes.</summary>
    public static NetworkDesign Ring(int nodes = 6, Topology topology = Topology.Cycle, double coupling = 1, double? sample = 0.01)
    {
        AgentModel[] drives = [Drive(1), Drive(2), Drive(3)];
        var builder = new NetworkBuilder("Ring", new Exosystem(Matrix([0, 1], [0, 0]), Matrix([1, 1], [0, 1])));
        for (int node = 0; node < nodes; node++)
        {
            builder.AddNode(Name(node), drives[node % 3]);
        }

        return builder.AddGraph(topology).Build(new NetworkSettings { Epsilon = 0.001, Sigma = 0.001, Coupling = coupling, Sample = sample })
            .Design();
    }

    public static AgentModel Cart(double mass) => new(
        a: Matrix([0, 1], [0, 0]), b: Matrix([0], [1 / mass]), c1: Matrix([1, 0]), c2: Matrix([1, 0]), e: Matrix([0, 0], [1 / mass, 0]), d1: Matrix([0, 0.1]))
    {
        Name = "Cart",
        Effort = 0.1,
        DisturbanceNames = ["wind", "jitter"],
    };

    /// <summary>A chain of carts behind a leader.</summary>
    public static NetworkDesign Convoy(Func<int, AgentModel>? agent = null, int nodes = 3, double? sample = 0.01)
    {
        var builder = new NetworkBuilder("Convoy", Exosystem.Ramp());
        for (int node = 0; node < nodes; node++)
        {
            builder.AddNode(Name(node), agent?.Invoke(node) ?? Cart(1 + node));
            builder.AddDirectedLink(node == 0 ? NetworkModel.LeaderName : Name(node - 1), Name(node), weight: 2);
        }

        return builder.Build(new NetworkSettings { Sample = sample }).Design();
    }

    /// <summary>Agents of different sizes on a random connected graph, directed or not, with or without a leader.</summary>
    public static NetworkDesign Random(int seed, double largestWeight = 3, InputLimit? limit = null)
    {
        var random = new Random(seed);
        Exosystem[] exosystems = [Exosystem.Constant(), Exosystem.Ramp(), Exosystem.Sine(2)];
        var builder = new NetworkBuilder("Random", exosystems[random.Next(3)]);
        int count = random.Next(2, 6);
        for (int node = 0; node < count; node++)
        {
            int n = random.Next(1, 4), m = random.Next(1, 3);
            Matrix<double> a = Entries(n, n) - 1.5 * Matrix<double>.Build.DenseIdentity(n);
            builder.AddNode(Name(node), new AgentModel(a, Entries(n, m), Entries(1, n), Entries(1, n), Entries(n, 2), Entries(1, 2), Entries(1, m))
            {
                Effort = 0.5,
                Noise = 0.1,
                InputLimits = limit is { } range ? [.. Enumerable.Repeat(range, m)] : [],
            });
            if (node > 0)
            {
                Link(random.Next(node), node);
            }
        }

        Link(count - 1, 0);
        return (random.Next(2) == 0 ? builder : builder.AddDirectedLink(NetworkModel.LeaderName, Name(0), Weight())).Build().Design();

        Matrix<double> Entries(int rows, int columns) => Matrix<double>.Build.Dense(rows, columns, (_, _) => 2 * random.NextDouble() - 1);

        double Weight() => 0.5 * Math.Pow(2 * largestWeight, random.NextDouble());

        void Link(int from, int to) =>
            _ = random.Next(2) == 0 ? builder.AddLink(Name(from), Name(to), Weight()) : builder.AddDirectedLink(Name(from), Name(to), Weight());
    }

    /// <summary>Every x, w and v at random.</summary>
    public static ScenarioBuilder RandomStart(NetworkDesign design, double duration, int seed = 1)
    {
        var random = new Random(seed);
        var builder = new ScenarioBuilder("Test", duration).SetSeed(seed);
        int referenceSize = design.Network.Exosystem.StateCount;
        foreach ((string name, AgentModel agent) in design.Network.Nodes)
        {
            builder.SetState(name, Values(agent.StateCount)).SetEstimate(name, Values(agent.StateCount)).SetReference(name, Values(referenceSize));
        }

        return design.Network.HasLeader ? builder.SetReference(NetworkModel.LeaderName, Values(referenceSize)) : builder;

        double[] Values(int count) => [.. Enumerable.Range(0, count).Select(_ => 2 * random.NextDouble() - 1)];
    }

    public static string Name(int node) => "n" + Invariant.Integer(node + 1);
}
