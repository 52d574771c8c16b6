using MathNet.Numerics.LinearAlgebra;

namespace H2Sync.Benchmarks;

/// <summary>The paper's ring at any size.</summary>
internal static class Rings
{
    /// <param name="nodes">The number of nodes.</param>
    /// <param name="kinds">How many different agents take turns.</param>
    /// <param name="reach">To how many nodes after it each node is linked. Their weights add up to 1.</param>
    public static NetworkDesign Design(int nodes, int kinds = 3, int reach = 1)
    {
        AgentModel[] agents = [.. Enumerable.Range(0, kinds).Select(kind => Drive(1 + 3.0 * kind / kinds))];
        var builder = new NetworkBuilder("Ring", new Exosystem(Rows([0, 1], [0, 0]), Rows([1, 1], [0, 1])));
        for (int node = 0; node < nodes; node++)
        {
            builder.AddNode($"n{node}", agents[node % kinds]);
        }

        for (int link = 0; link < nodes * reach; link++)
        {
            builder.AddLink($"n{link / reach}", $"n{(link / reach + 1 + link % reach) % nodes}", 1.0 / reach);
        }

        return builder.Build(new NetworkSettings { Epsilon = 0.001, Sigma = 0.001, Sample = 0.01 }).Design();
    }

    public static Scenario RandomStart(NetworkDesign design, double duration)
    {
        var random = new Random(1);
        var builder = new ScenarioBuilder("Start", duration);
        foreach (NodeDesign node in design.Nodes)
        {
            builder.SetState(node.Name, Values(3)).SetReference(node.Name, Values(2));
        }

        return builder.Build();

        double[] Values(int count) => [.. Enumerable.Range(0, count).Select(_ => 4 * random.NextDouble() - 2)];
    }

    private static AgentModel Drive(double b) => new(
        a: Rows([0, 1, 0], [0, 0, 1], [0, -b, -2]),
        b: Rows([0], [0], [b]),
        c1: Rows([1, 0, 0]),
        c2: Rows([1, 1, 0], [0, 0, 0]),
        e: Rows([0, 0.2], [0, 0], [0, 0.2]),
        d1: Rows([1, 0]),
        d2: Rows([0], [1]));

    private static Matrix<double> Rows(params double[][] rows) => Matrix<double>.Build.DenseOfRowArrays(rows);
}
