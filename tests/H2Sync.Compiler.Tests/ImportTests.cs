using H2Sync.Compiler.Binding;
using H2Sync.Compiler.Diagnostics;
using static H2Sync.Compiler.Tests.Models;

namespace H2Sync.Compiler.Tests;

public class ImportTests
{
    private const string Fleet = "\nnetwork Fleet { node a = Cart(1); follow ramp }";

    [Fact]
    public void Imports_share_agents_and_constants_through_any_number_of_files()
    {
        BoundFile file = Valid(
            "import \"lib\\left.h2net\"; import \"lib/right.h2net\"\nnetwork Fleet { node a = Cart(heavy); follow ramp }",
            ("lib/left.h2net", "import \"../cart.h2net\"\nnetwork Unchecked { }"),
            ("lib/right.h2net", "import \"../cart.h2net\""),
            ("cart.h2net", "namespace Shop.Parts\nlet heavy = 9\n" + Cart));
        NodeGroup group = Assert.Single(file.Networks).NodeGroups[0];
        Assert.Empty(file.Agents);
        Assert.Equal(("Shop.Parts", 9), (group.Agent.Namespace, group.Arguments[0]));
    }

    [Theory]
    [InlineData("", "Root")]
    [InlineData("namespace A.B\n", "A.B")]
    public void The_namespace_is_the_files_or_else_the_hosts(string header, string expected) =>
        Assert.Equal(expected, Binder.Bind(Source(header + Cart), new MemoryHost { RootNamespace = "Root" }).Agents[0].Namespace);

    [Fact]
    public void A_namespace_tells_two_agents_of_one_name_apart()
    {
        const string Imports = "import \"a.h2net\"; import \"b.h2net\"";
        (string, string)[] files = [("a.h2net", "namespace A\n" + Cart), ("b.h2net", "namespace B\n" + Cart)];
        AssertOne(Imports + Fleet.Replace("Cart", "«Cart»"), "H2S113", "'A.Cart' in a.h2net or 'B.Cart' in b.h2net", files);
        Assert.Equal("B", Valid(Imports + Fleet.Replace("Cart", "B.Cart"), files).Networks[0].NodeGroups[0].Agent.Namespace);
    }

    [Fact]
    public void A_constant_from_two_files_is_an_error_only_where_it_is_used()
    {
        const string Imports = "import \"a.h2net\"; import \"b.h2net\"\n";
        (string, string)[] files = [("a.h2net", "let g = 9.81"), ("b.h2net", "let g = 10")];
        Valid(Imports + "let g = 1; let x = g", files);
        AssertOne(Imports + "let x = «g»", "H2S113", "both a.h2net and b.h2net", files);
    }

    [Fact]
    public void A_missing_file_is_the_only_error() => AssertOne("import «\"cart.h2net\"»\nlet x = heavy" + Fleet, "H2S206", "it does not exist");

    [Fact]
    public void A_file_in_another_version_gets_one_error_whatever_it_holds()
    {
        Valid("// Carts.\nversion 1\nnamespace Shop\n" + Cart + Fleet);
        AssertOne("import \"a.h2net\"" + Fleet, "H2S008", "reads version 1", ("a.h2net", "\nversion «2»\nplant Cart <new syntax>\nlet x = $"));
    }

    [Fact]
    public void A_file_whose_name_differs_by_a_slip_is_suggested()
    {
        using var folder = new TemporaryFolder();
        folder.Write("carts.h2net", Cart);
        BoundFile file = Binder.Bind(new SourceFile(folder.PathOf("model.h2net"), "import \"cart.h2net\""), new FileSystemHost());
        Assert.EndsWith("did you mean 'carts.h2net'?", Assert.Single(file.Diagnostics).Message);
    }

    [FactNeeding("mkfifo")]
    public async Task An_import_of_a_pipe_does_not_wait_for_a_writer()
    {
        using var folder = new TemporaryFolder();
        (await Shell.RunAsync("mkfifo", [folder.PathOf("pipe")])).Succeeded();
        File.CreateSymbolicLink(folder.PathOf("link"), folder.PathOf("pipe"));
        SourceFile? file = await Task.Run(() => new FileSystemHost().Open(folder.PathOf("link"))).WaitAsync(TimeSpan.FromMinutes(3));
        Assert.Equal("", file?.Text);
    }

    [Fact]
    public void A_cycle_is_named() =>
        AssertOne("import \"a.h2net\"", "H2S206", "'model.h2net' imports 'a.h2net' imports 'model.h2net'", ("a.h2net", "import «\"model.h2net\"»"));

    [Fact]
    public void An_error_in_an_imported_file_points_there_and_at_the_import()
    {
        (string Name, string Text) broken = ("cart.h2net", Cart.Replace("/ mass", "/ «mas»"));
        Diagnostic error = AssertOne("import \"cart.h2net\"" + Fleet, "H2S101", "'mas'", broken);
        Assert.Equal("\"cart.h2net\"", Assert.Single(error.Related).Span.Text);
        Assert.Null(Bind("import \"cart.h2net\"" + Fleet, (broken.Name, Unmarked(broken.Text))).Networks[0].Model);
    }

    [Fact]
    public void The_host_may_offer_agents_that_need_no_import()
    {
        var host = new MemoryHost { Offered = [new SourceFile("Cart.cs", Cart, new SourceOrigin(_ => 1))] };
        Assert.NotNull(Binder.Bind(Source(Fleet), host).Networks[0].Model);
    }
}
