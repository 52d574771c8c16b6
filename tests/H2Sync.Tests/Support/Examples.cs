using System.Globalization;
using System.Text.RegularExpressions;

namespace H2Sync.Tests;

/// <summary>The networks of tests/cases/design, built through the library.</summary>
internal static class Examples
{
    /// <summary>A mass that is pushed, with its force as a second output.</summary>
    public static AgentModel Cart(double mass = 1) =>
        new(M("0 1; 0 0"), M([0], [1 / mass]), c1: M("1 0"), c2: M("1 0; 0 0"), e: M("0 0; 1 0"), d1: M("0 1"), d2: M("0; 1"))
        {
            Name = "Cart",
            StateNames = ["position", "speed"],
        };

    public static Exosystem CartsAtRest { get; } = new(M("0"), M("1; 0"));

    /// <summary>Nodes a, b, c and so on along a path.</summary>
    public static NetworkModel Path(Exosystem exosystem, params AgentModel[] agents) => agents
        .Select((agent, index) => (Name: $"{(char)('a' + index)}", Agent: agent))
        .Aggregate(new NetworkBuilder("Test", exosystem), (builder, node) => builder.AddNode(node.Name, node.Agent))
        .AddGraph(Topology.Path)
        .Build();

    public static AgentModel Drive(double b, double f) =>
        new(M([0, 1, 0], [0, 0, 1], [0, -f, -2]), M([0], [0], [b]), M("1 0 0"), M("1 1 0; 0 0 0"), M("0 0.2; 0 0; 0 0.2"), M("1 0"), M("0; 1"));

    public static NetworkModel Ring(double sigma = 0.001)
    {
        var ring = new NetworkBuilder("Ring", new Exosystem(M("0 1; 0 0"), M("1 1; 0 1")));
        for (int i = 0; i < 6; i++)
        {
            ring.AddNode($"n{i + 1}", Drive(1 + i % 3, 1 + i % 3));
        }

        return ring.AddGraph(Topology.Cycle).Build(new NetworkSettings { Gamma = 18, Epsilon = 0.001, Sigma = sigma });
    }

    public static NetworkModel Named(string name) => name switch
    {
        "ring" => Ring(),
        "ring_printed" => Ring(sigma: 0),
        "platoon" => Platoon(),
        "microgrid" => Microgrid(),
        "mixed" => Mixed(name, new NetworkSettings { Epsilon = 0.001, Sigma = 0.001 }),
        _ => Mixed(name, new NetworkSettings { Epsilon = 0, Sigma = 0, Decay = 0.5, Coupling = 3 }),
    };

    private static NetworkModel Platoon()
    {
        var truck = new AgentModel(M([0, 1], [0, -220 / 18e3]), M([0], [25 / 18.0]), M("1 0"), M("1 0"), M([0, 0], [2.5 / 18, 0]), M("0 0.1"));
        NetworkBuilder platoon = new NetworkBuilder("Platoon", Exosystem.Ramp()).AddNode("truck", truck with { Effort = 4 })
            .AddDirectedLink("leader", "truck", 2);
        for (int i = 1; i <= 4; i++)
        {
            double mass = 1200 + 150 * i, drag = 40 + 5 * i;
            Matrix a = M([0, 1, 0], [0, -drag / mass, 1 / mass], [0, 0, -1 / 0.3]), e = M([0, 0], [300 / mass, 0], [0, 0]);
            platoon.AddNode($"car[{i}]", new AgentModel(a, M([0], [0], [4000 / 0.3]), M("1 0 0"), M("1 0 0"), e, M("0 0.05")) { Effort = 4 });
            platoon.AddDirectedLink(i == 1 ? "truck" : $"car[{i - 1}]", $"car[{i}]");
        }

        return platoon.Build(new NetworkSettings { Coupling = 2 });
    }

    private static NetworkModel Microgrid()
    {
        static AgentModel Inverter(double l, double c, double resistance, double load) =>
            new(M([-resistance / l, -1 / l], [1 / c, -1 / (load * c)]), M([400 / l], [0]), M("0 1"), M("0 1"), M([0, 0], [-0.01 / c, 0]), M("0 0.02"))
            {
                Effort = 1e5,
            };

        return new NetworkBuilder("Microgrid", Exosystem.Sine(2 * Math.PI * 50))
            .AddNode("solar", Inverter(1.8e-3, 25e-6, 0.1, 40))
            .AddNode("battery", Inverter(1.2e-3, 50e-6, 0.08, 25))
            .AddNode("wind", Inverter(2.5e-3, 30e-6, 0.15, 60))
            .AddGraph(Topology.Path)
            .Build(new NetworkSettings { Coupling = 40 });
    }

    // These two files hold plain numbers, a matrix or a link on each line, so they can be read without the compiler.
    private static NetworkModel Mixed(string name, NetworkSettings settings)
    {
        string text = File.ReadAllText(Repository.DesignCase($"{name}.h2net"));
        Matrix[] All(string matrix) => [.. Regex.Matches(text, $@" {matrix} = \[(.*)\]").Select(match => M(match.Groups[1].Value))];

        var mixed = new NetworkBuilder("Mixed", new Exosystem(All("S")[0], All("R")[0]));
        for (int i = 0; i < All("A").Length; i++)
        {
            mixed.AddNode($"n{i + 1}",
                new AgentModel(All("A")[i], All("B")[i], All("C1")[i], All("C2")[i], All("E")[i], All("D1")[i], All("D2")[i]) { Effort = 0.5 });
        }

        foreach (string[] words in text.Split('\n').Select(line => line.Trim().Split(' ')).Where(words => words[0] == "link"))
        {
            double weight = double.Parse(words[5], CultureInfo.InvariantCulture);
            _ = words[2] == "--" ? mixed.AddLink(words[1], words[3], weight) : mixed.AddDirectedLink(words[1], words[3], weight);
        }

        return mixed.Build(settings);
    }
}
