using System.Text.RegularExpressions;
using MathNet.Numerics.LinearAlgebra;

namespace H2Sync.Tests;

/// <summary>Runs the samples of docs/library.md, which stand here word for word.</summary>
public sealed class LibraryPageTests : IDisposable
{
    private static readonly string Page = File.ReadAllText(Repository.PathOf("docs/library.md"));

    // Takes the place of the real one in the samples.
    private StringWriter Console { get; } = new(System.Globalization.CultureInfo.InvariantCulture);

    public void Dispose() => Console.Dispose();

    [Fact]
    public void Each_sample_of_the_page_is_in_this_file()
    {
        static string Squeezed(string code) => Regex.Replace(code, @"\s+", " ").Trim();
        string source = Squeezed(File.ReadAllText(Repository.PathOf("tests/H2Sync.Tests/LibraryPageTests.cs")));
        MatchCollection samples = Regex.Matches(Page, "```csharp(.*?)```", RegexOptions.Singleline);

        Assert.NotEmpty(samples);
        Assert.All(samples, sample => Assert.Contains(Squeezed(sample.Groups[1].Value), source));
    }

    [Fact]
    public void The_page_lists_every_error() => Assert.All(
        typeof(DesignException).Assembly.GetExportedTypes().Where(type => type.IsSubclassOf(typeof(DesignException))),
        type => Assert.Contains($"| `{type.Name}` |", Page));

    [Fact]
    public void The_network_is_designed_and_settles()
    {
        NetworkModel network = new NetworkBuilder("Carts", Exosystem.Ramp())
            .AddNode("light", Cart(mass: 1))
            .AddNode("medium", Cart(mass: 2))
            .AddNode("heavy", Cart(mass: 5) with { Decay = 0.5 })
            .AddGraph(Topology.Path)
            .AddDirectedLink(NetworkModel.LeaderName, "light", weight: 2)
            .Build(new NetworkSettings { Gamma = 20, Coupling = 2 });

        NetworkDesign design = network.Design();
        Console.WriteLine($"cost {design.Cost:F3}, bound {design.Bound:F3}");
        Matrix<double> feedback = design["heavy"].F;

        SimulationResult run = design.Simulate();
        Console.WriteLine($"settles in {run.SettlingTime:F1} s");

        Assert.Equal((1, 2), (feedback.RowCount, feedback.ColumnCount));
        Assert.NotNull(run.SettlingTime);
    }

    [Fact]
    public void The_error_names_the_mode()
    {
        AgentModel stuck = new(a: Rows([0, 1], [0, 0]), b: Rows([1], [0]), c1: Rows([1, 0]), c2: Rows([1, 0])) { Effort = 1, Noise = 1 };
        try
        {
            new NetworkBuilder("Stuck", Exosystem.Constant()).AddNode("cart", stuck).Build().Design();
        }
        catch (NotStabilizableException error)
        {
            Console.WriteLine($"{error.Node}: mode {error.Mode.Real} in {error.States[0]}"); // cart: mode 0 in x2
        }

        Assert.Equal("cart: mode 0 in x2", Console.ToString().Trim());
    }

    [Fact]
    public void The_Riccati_equation_is_solved()
    {
        RiccatiSolution solution = Riccati.SolveContinuous(a: Rows([0, 1], [0, 0]), b: Rows([0], [1]), q: Rows([1, 0], [0, 2]), r: Rows([1]));
        Matrix<double> x = solution.X;       // [2 1; 1 2]
        Matrix<double> gain = solution.Gain; // [1 2], for u = -gain x

        AssertClose(M("2 1; 1 2"), x, 1e-15);
        AssertClose(M("1 2"), gain, 1e-15);
    }

    private static Matrix<double> Rows(params double[][] rows) => Matrix<double>.Build.DenseOfRowArrays(rows);

    private static AgentModel Cart(double mass) => new(
        a: Rows([0, 1], [0, 0]),
        b: Rows([0], [1 / mass]),
        c1: Rows([1, 0]),
        c2: Rows([1, 0]),
        e: Rows([0, 0], [1 / mass, 0]),
        d1: Rows([0, 0.1]))
    {
        Name = "Cart",
        StateNames = ["position", "speed"],
        Effort = 1,
    };
}
