using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace H2Sync.Generators.Tests;

/// <summary>Which steps of the pipeline run again after an edit.</summary>
public class IncrementalTests
{
    private static readonly string[] Steps = [ModelGenerator.BindStep, ModelGenerator.DesignStep, ModelGenerator.EmitStep];
    private static readonly string FileModel = Samples.Cart + Samples.Carts;

    private readonly TestProject project = TestProject.FromCSharp(Samples.CSharpRing).With("carts.h2net", FileModel);

    [Fact]
    public void An_edit_to_unrelated_CSharp_reruns_nothing()
    {
        GeneratorRunResult result = After(
            compilation => compilation.AddSyntaxTrees(CSharpSyntaxTree.ParseText("class Other { }", project.ParseOptions)));

        Assert.Empty(Rerun(result));
        Assert.All(
            result.TrackedOutputSteps.SelectMany(step => step.Value).SelectMany(run => run.Outputs),
            output => Assert.Equal(IncrementalStepRunReason.Cached, output.Reason));
    }

    [Fact]
    public void A_comment_in_an_attributed_class_reruns_nothing() =>
        Assert.Empty(
            Rerun(After(compilation => Replace(compilation, Samples.CSharpRing.Edit("    double[][] B", "    // The motor.\n    double[][] B")))));

    [Fact]
    public void A_comment_in_a_file_reruns_no_design() =>
        Assert.Equal([ModelGenerator.BindStep, ModelGenerator.EmitStep], Rerun(After(model: "// Two carts.\n\n" + FileModel)));

    [Fact]
    public void A_changed_number_reruns_the_design_of_its_network_alone()
    {
        GeneratorRunResult result = After(model: FileModel.Edit("mass: 2", "mass: 3"));

        Assert.Equal(
            [IncrementalStepRunReason.Cached, IncrementalStepRunReason.Modified],
            result.TrackedSteps[ModelGenerator.DesignStep].Select(run => run.Outputs[0].Reason));
    }

    [Fact]
    public void An_error_moves_with_its_line_though_the_design_is_not_rerun()
    {
        string strict = FileModel.Edit("gamma = 100", "gamma = 0.5");
        TestProject failing = new TestProject().With("carts.h2net", strict);
        CSharpCompilation compilation = failing.Compile();
        GeneratorDriver before = failing.Driver().RunGenerators(compilation);
        GeneratorDriver after = before.ReplaceAdditionalText(failing.Files[0], TestProject.Additional("carts.h2net", "\n\n" + strict))
            .RunGenerators(compilation);

        Assert.DoesNotContain(ModelGenerator.DesignStep, Rerun(after.GetRunResult().Results[0]));
        Assert.Equal(Line(before) + 2, Line(after));

        static int Line(GeneratorDriver driver) => Assert.Single(driver.GetRunResult().Diagnostics).Location.GetLineSpan().StartLinePosition.Line;
    }

    [Fact]
    public void Cancellation_stops_the_run() =>
        Assert.ThrowsAny<OperationCanceledException>(() => project.Driver().RunGenerators(project.Compile(), new CancellationToken(canceled: true)));

    private static IEnumerable<string> Rerun(GeneratorRunResult result) =>
        Steps.Where(step => result.TrackedSteps[step].SelectMany(run => run.Outputs).Any(output => output.Reason != IncrementalStepRunReason.Cached));

    private CSharpCompilation Replace(CSharpCompilation compilation, string text) =>
        compilation.ReplaceSyntaxTree(compilation.SyntaxTrees[0], CSharpSyntaxTree.ParseText(text, project.ParseOptions, "Model.cs"));

    private GeneratorRunResult After(Func<CSharpCompilation, CSharpCompilation>? edit = null, string? model = null)
    {
        CSharpCompilation compilation = project.Compile();
        GeneratorDriver driver = project.Driver().RunGenerators(compilation);
        driver = model is null ? driver : driver.ReplaceAdditionalText(project.Files[0], TestProject.Additional("carts.h2net", model));
        return driver.RunGenerators(edit?.Invoke(compilation) ?? compilation).GetRunResult().Results[0];
    }
}
