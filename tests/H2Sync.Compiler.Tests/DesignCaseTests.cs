using System.Text.Json;
using H2Sync.Compiler.Diagnostics;
using MathNet.Numerics.LinearAlgebra;
using static H2Sync.Compiler.Tests.Models;

namespace H2Sync.Compiler.Tests;

/// <summary>Whole files through binder and design.</summary>
public class DesignCaseTests
{
    private const double Tolerance = 1e-7;
    private const string ErrorMark = "// error:";

    public static TheoryData<string> Designs { get; } = [.. ModelsIn(Repository.DesignCase(""))];

    public static TheoryData<string> Errors { get; } = [.. ModelsIn(Repository.ErrorCase(""))];

    [Theory]
    [MemberData(nameof(Designs))]
    public void A_model_matches_the_results_of_SciPy(string name)
    {
        Compilation compilation = ModelCompiler.Compile(SourceFile.Read(Repository.DesignCase(name)), new FileSystemHost());
        Assert.DoesNotContain(compilation.Diagnostics, diagnostic => diagnostic.IsError);
        NetworkDesign design = Assert.Single(compilation.Networks).Design!;
        using var json = JsonDocument.Parse(File.ReadAllText(Repository.DesignCase(Path.ChangeExtension(name, "json"))));
        JsonElement expected = json.RootElement.GetProperty("networks")[0];
        AssertNumbers(expected, ("lambdaMax", design.LambdaMax), ("cost", design.Cost), ("bound", design.Bound));
        JsonElement[] nodes = [.. expected.GetProperty("nodes").EnumerateArray()];
        Assert.Equal(nodes.Select(node => node.GetProperty("name").GetString()), design.Nodes.Select(node => node.Name));
        foreach ((JsonElement reference, NodeDesign node) in nodes.Zip(design.Nodes))
        {
            AssertNumbers(reference, ("cost", node.Cost), ("bound", node.Bound));
            AssertMatrices(reference, ("P", node.P), ("Q", node.Q), ("F", node.F), ("G", node.G), ("Pi", node.Pi), ("Gamma", node.Gamma));
        }
    }

    [Theory]
    [MemberData(nameof(Errors))]
    public void A_model_with_one_mistake_gets_one_error_on_its_line_with_its_words(string name)
    {
        SourceFile source = SourceFile.Read(Repository.ErrorCase(name));
        Diagnostic[] found = [.. ModelCompiler.Compile(source, new FileSystemHost(), withinBudgetOnly: true).Diagnostics
            .Where(each => each.Descriptor.Severity != Severity.Note)];
        int mark = source.Text.IndexOf(ErrorMark, StringComparison.Ordinal);
        Assert.True(found.Length == (mark < 0 ? 0 : 1), string.Join("\n", found.AsEnumerable()));
        foreach (Diagnostic error in found)
        {
            int line = source.PositionOf(mark).Line;
            Assert.True(error.IsError && source.PositionOf(error.Span.Start).Line == line, error.ToString());
            Assert.All(
                source.LineSpan(line).Text.Split(ErrorMark)[1].Split(',', StringSplitOptions.TrimEntries),
                word => Assert.Contains(word, error.Message, StringComparison.OrdinalIgnoreCase));
        }
    }

    [Fact]
    public void An_error_of_a_node_points_at_its_agent_too_and_its_fix_mends_it()
    {
        Diagnostic error = Assert.Single(Compile(File.ReadAllText(Repository.ErrorCase("no_effort.h2net"))).Diagnostics);
        Assert.Equal(("cart", "Cart"), (error.Span.Text, Assert.Single(error.Related).Span.Text));
        Assert.False(Compile(Apply(Assert.Single(error.Fixes))).HasErrors);
    }

    [Fact]
    public void An_error_of_a_node_from_a_table_points_at_its_row()
    {
        Diagnostic error = Assert.Single(
            Compile(Network("node car from \"t.csv\" = Cart; graph path"), ("t.csv", "mass,drag\n1,1\n0,1\n0,2")).Diagnostics);
        Assert.Equal(["car", "Cart", "0,1"], error.Related.Select(related => related.Span.Text).Prepend(error.Span.Text));
    }

    [Theory]
    [InlineData("node c[i in 1..20000] = Cart(i); graph path; gamma = 1e-9", "H2S313")]
    [InlineData("node c[i in 1..20000] = Cart(i); node lost = Cart(1); graph path over c", "H2S309")]
    public void Past_the_budget_only_the_structure_is_checked(string statements, string id)
    {
        Compilation compilation = ModelCompiler.Compile(Source(Network(statements)), new MemoryHost(), withinBudgetOnly: true);
        Assert.Equal(id, Assert.Single(compilation.Diagnostics).Descriptor.Id);
        Assert.Null(compilation.Networks[0].Design);
    }

    private static IEnumerable<string> ModelsIn(string folder) =>
        Directory.GetFiles(folder, "*.h2net").Select(path => Path.GetFileName(path)).Order();

    private static void AssertNumbers(JsonElement expected, params (string Name, double Value)[] numbers) =>
        Assert.All(numbers, number => Assert.Equal(1, number.Value / expected.GetProperty(number.Name).GetDouble(), Tolerance));

    private static void AssertMatrices(JsonElement expected, params (string Name, Matrix<double> Value)[] matrices) => Assert.All(matrices, matrix =>
    {
        Matrix<double> reference = Matrix<double>.Build.DenseOfRowArrays(expected.GetProperty(matrix.Name).Deserialize<double[][]>()!);
        Assert.InRange((matrix.Value - reference).FrobeniusNorm(), 0, Tolerance * reference.FrobeniusNorm());
    });
}
