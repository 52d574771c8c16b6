using H2Sync.CodeFixes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace H2Sync.Generators.Tests;

public class CodeFixTests
{
    private const string B = "double[][] B => [[0], [1 / mass]];";

    [Theory]
    [InlineData("public sealed class Cart", "public sealed partial class Cart")]
    [InlineData("class Cart", "partial class Cart")]
    public async Task Adds_partial(string broken, string mended)
    {
        const string Header = "public sealed partial class Cart";

        Assert.Equal(Samples.CSharpCart.Edit(Header, mended), await Apply(new AddPartialFix(), Samples.CSharpCart.Edit(Header, broken)));
    }

    [Fact]
    public async Task Adds_partial_to_the_enclosing_type()
    {
        string nested = Samples.CSharpCart.Edit("[Agent", "public class Outer {\n[Agent") + "}";

        Assert.Equal(nested.Edit("public class Outer", "public partial class Outer"), await Apply(new AddPartialFix(), nested));
    }

    [Theory]
    [InlineData("double[][] B => [[0, 1 / mass]];", B)]
    [InlineData("readonly double[,] B = { { 0, 1 / mass } };", "readonly double[,] B = new double[,] { { 0 }, { 1 / mass } };")]
    [InlineData("double[][] B => new[] { new[] { 0, 1 / mass } };", "double[][] B => new double[][] { new double[] { 0 }, new double[] { 1 / mass } };")]
    public async Task Transposes_a_matrix(string broken, string mended) =>
        Assert.Equal(Samples.CSharpCart.Edit(B, mended), await Apply(new MatrixFix(), Samples.CSharpCart.Edit(B, broken)));

    [Fact]
    public async Task Adds_a_missing_matrix_of_the_right_shape()
    {
        string broken = Samples.CSharpCart.Edit($"    {B}\n", "");

        Assert.Equal(broken.Edit("]];\n}", "]];\n    double[][] B => [[0], [0]];\n}"), await Apply(new MatrixFix(), broken));
    }

    private static async Task<string> Apply(CodeFixProvider provider, string text)
    {
        Diagnostic diagnostic = Assert.Single((await TestProject.FromCSharp(text).BuildAsync()).Problems);
        Assert.Contains(diagnostic.Id, provider.FixableDiagnosticIds);

        using var workspace = new AdhocWorkspace();
        Document document = workspace.AddProject("Models", LanguageNames.CSharp).AddDocument("Model.cs", text);
        List<CodeAction> actions = [];
        await provider.RegisterCodeFixesAsync(new CodeFixContext(document, diagnostic, (action, _) => actions.Add(action), default));
        var change = (ApplyChangesOperation)Assert.Single(await Assert.Single(actions).GetOperationsAsync(default));
        string mended = (await change.ChangedSolution.GetDocument(document.Id)!.GetTextAsync()).ToString();

        Build build = await TestProject.FromCSharp(mended).BuildAsync();
        Assert.Empty(build.Problems.Concat(build.CSharpProblems));
        return mended;
    }
}
