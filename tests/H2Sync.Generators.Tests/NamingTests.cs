using Microsoft.CodeAnalysis;

namespace H2Sync.Generators.Tests;

/// <summary>Names, cultures and layouts that generators are known to trip over.</summary>
public class NamingTests
{
    private static string Model => Samples.Cart + Samples.Carts;

    [Theory]
    [InlineData("sv-SE")]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    public async Task The_same_model_gives_the_same_bytes_in_every_culture(string culture)
    {
        TestProject project = TestProject.FromCase("platoon").With("Model.cs", Samples.CSharpRing).WithProperty("H2SyncEmitC", "c")
            .With("i.h2net", Samples.Cart + "network Indexed { node i[k in -2..2] = Cart(k + 3.5); graph path; follow ramp; sample = 0.01 }");
        string[] expected = await Generate("");

        Assert.Equal(expected, await Generate(culture));

        async Task<string[]> Generate(string name)
        {
            using var scope = new CultureScope(name);
            Build build = await project.BuildAsync();
            Assert.Empty(build.Problems);
            return [.. build.Files.Select(file => file.HintName + file.SourceText)];
        }
    }

    [Theory]
    [InlineData("Cart", "class")]
    [InlineData("Cart", "State")]
    [InlineData("Cart", "Input")]
    [InlineData("Cart", "Gains")]
    [InlineData("Cart", "System")]
    [InlineData("Cart", "Message")]
    [InlineData("Carts", "event")]
    [InlineData("Carts", "Model")]
    [InlineData("Carts", "Design")]
    [InlineData("Carts", "Run")]
    [InlineData("Carts", "Message")]
    [InlineData("Carts", "Packet")]
    [InlineData("Carts", "Light")]
    [InlineData("Carts", "CART")]
    [InlineData("mass", "double")]
    [InlineData("mass", "ToModel")]
    [InlineData("mass", "Cart")]
    [InlineData("mass", "μ")]
    [InlineData("position", "Speed")]
    [InlineData("position", "State")]
    [InlineData("position", "toString")]
    [InlineData("position", "θ")]
    [InlineData("force", "int")]
    [InlineData("Light", "cost")]
    [InlineData("Light", "heavy")]
    [InlineData("Light", "scenario")]
    [InlineData("Light", "Model")]
    [InlineData("Light", "Message")]
    [InlineData("Light", "Leader")]
    public async Task Any_name_gives_code_that_compiles(string old, string name)
    {
        string model = System.Text.RegularExpressions.Regex.Replace(Model, $@"\b{old}\b", name);
        Build build = await new TestProject().With("m.h2net", "namespace Fleet.static\n" + model).BuildAsync();

        Assert.Empty(build.Problems);
        Assert.Empty(build.CSharpProblems);
    }

    [Fact]
    public async Task Equal_file_names_in_two_folders_do_not_collide()
    {
        Build build = await new TestProject().With("a/m.h2net", "namespace One\n" + Model).With("b/m.h2net", "namespace one\n" + Model)
            .WithProbe("return One.Carts.Design().Cost - one.Carts.Design().Cost;").BuildAsync();

        Assert.Equal(0, build.Run<double>());
    }

    [Fact]
    public async Task The_root_namespace_need_not_be_made_of_identifiers()
    {
        Build build = await new TestProject().With("m.h2net", Model).WithProperty("RootNamespace", "my-app.3d")
            .WithProbe("return my_app._3d.Carts.Model.Name;").BuildAsync();

        Assert.Equal("Carts", build.Run<string>());
    }

    [Fact]
    public async Task Nested_types_and_keywords_work_in_CSharp()
    {
        string classes = (Samples.CSharpCart + Samples.CSharpCarts).Edit("[Agent(", "namespace @namespace { public partial record struct Outer {\n[Agent(")
            .Edit("mass", "@checked").Edit("Light", "@default") + "} }";
        Build build = await TestProject.FromCSharp(classes).With("m.h2net", Samples.Carts.Edit("mass: ", ""))
            .WithProbe("return @namespace.Outer.Carts.Design().Default.Cost - Carts.Design().Light.Cost;").BuildAsync();

        Assert.Equal(0, build.Run<double>());
    }

    [Fact]
    public async Task Comments_become_docs_and_stay_text()
    {
        Build build = await new TestProject().With("m.h2net", "// A <b>cart</b> & */ \u2028 class X {\n" + Model).BuildAsync();

        Assert.Empty(build.CSharpProblems);
        Assert.Contains("A &lt;b&gt;cart&lt;/b&gt; &amp;", build.Compilation.GetTypeByMetadataName("Cart")!.GetDocumentationCommentXml(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Two_projects_that_share_internals_do_not_clash()
    {
        TestProject library = TestProject.FromCSharp(Samples.CSharpRing)
            .With("Friend.cs", "[assembly: System.Runtime.CompilerServices.InternalsVisibleTo(\"Models\")]");
        byte[] image = (await (library with { Name = "Library" }).BuildAsync()).Emit();
        TestProject friend = TestProject.FromCSharp(Samples.CSharpCart + Samples.CSharpCarts);
        Build build = await (friend with { References = friend.References.Add(MetadataReference.CreateFromImage(image)) }).BuildAsync();

        Assert.DoesNotContain(
            build.Compilation.GetDiagnostics(), diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning && diagnostic.Id != "CS1591");
    }
}
