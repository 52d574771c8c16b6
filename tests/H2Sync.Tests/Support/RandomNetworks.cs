namespace H2Sync.Tests;

/// <summary>Small networks of agents of different sizes, on directed or undirected graphs, with or without a leader.</summary>
internal static class RandomNetworks
{
    /// <summary>Plain means no effort, noise, decay, epsilon or sigma.</summary>
    public static NetworkModel NextNetwork(this Random random, bool isPlain = false, Func<AgentModel, AgentModel>? change = null)
    {
        int outputs = random.Next(1, 3), nodes = random.Next(2, 5);
        Exosystem[] references = [Exosystem.Constant(outputs), Exosystem.Ramp(outputs), Exosystem.Sine(0.5 + random.NextDouble(), outputs)];
        var builder = new NetworkBuilder("Random", references[random.Next(3)]);
        bool isDirected = random.Next(2) == 0;
        for (int i = 0; i < nodes; i++)
        {
            AgentModel agent = random.NextAgent(outputs, isPlain);
            builder.AddNode($"n{i}", change?.Invoke(agent) ?? agent);

            // A link from an earlier node makes the first reach all; a second one closes loops.
            for (int link = 0; i > 0 && link < random.Next(1, 3); link++)
            {
                (string other, double weight) = ($"n{random.Next(i)}", 0.5 + 2 * random.NextDouble());
                _ = !isDirected ? builder.AddLink(other, $"n{i}", weight)
                    : link == 0 ? builder.AddDirectedLink(other, $"n{i}", weight) : builder.AddDirectedLink($"n{i}", other, weight);
            }
        }

        if (random.Next(2) == 0)
        {
            builder.AddDirectedLink(NetworkModel.LeaderName, "n0", 0.5 + random.NextDouble());
        }

        double Setting() => isPlain ? 0 : random.Next(2) * 0.3 * random.NextDouble();
        return builder.Build(new NetworkSettings { Epsilon = Setting(), Sigma = Setting(), Decay = Setting(), Coupling = 0.5 + random.NextDouble() });
    }

    /// <summary>The same agent with the states x~, where x = T x~.</summary>
    public static AgentModel InBasis(this AgentModel agent, Matrix t) =>
        new(t.Inverse() * agent.A * t, t.Inverse() * agent.B, agent.C1 * t, agent.C2 * t, t.Inverse() * agent.E, agent.D1, agent.D2)
        {
            Effort = agent.Effort,
            Noise = agent.Noise,
        };

    public static AgentModel NextAgent(this Random random, int outputs, bool isPlain)
    {
        // Without effort D2 must be square: tall would leave the regulator equations unsolvable, and wide R2 singular.
        int n = random.Next(1, 5), inputs = outputs + (isPlain ? 0 : random.Next(2)), measurements = random.Next(1, 3);
        int disturbances = measurements + random.Next(1, 3);
        Matrix Full(int rows, int columns) => 0.3 * random.NextMatrix(rows, columns) + Matrix.Build.DenseIdentity(rows, columns);
        return new AgentModel(
            random.NextMatrix(n, n) - 0.3 * Eye(n),
            random.NextMatrix(n, inputs),
            random.NextMatrix(measurements, n),
            random.NextMatrix(outputs, n),
            random.NextMatrix(n, disturbances),
            Full(measurements, disturbances),
            Full(outputs, inputs))
        {
            Effort = isPlain ? 0 : 0.1 + random.NextDouble(),
            Noise = isPlain ? 0 : random.Next(2) * random.NextDouble(),
        };
    }
}
