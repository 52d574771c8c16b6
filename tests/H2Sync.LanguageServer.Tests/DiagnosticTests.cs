using static H2Sync.Compiler.Tests.Models;

namespace H2Sync.LanguageServer.Tests;

public class DiagnosticTests : ServerTest
{
    private const string Matrices =
        "agent Cart(mass) {\n    A = [0 1; 0 0]\n    B = [0; 1 / mass]\n    C1 = [1 0]\n    C2 = [1 0]\n    effort = 1\n    noise = 1\n"
        + "    sigma = 1\n}\nnetwork Fleet {\n    node a = Cart(1)\n    follow ramp\n}\n";

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public async Task Positions_count_UTF16_units_and_every_line_end(string lineEnd)
    {
        Folder.Write("𝛼😀.h2net", "");
        string marked = $"// 😀{lineEnd}{lineEnd}import \"𝛼😀.h2net\"; let x = «¦y» // 😀{lineEnd}";
        Document model = Open(marked, "größe #1 50%.h2net");
        Assert.Equal(marked.Replace("¦", ""), Document.Mark(model.Text, Assert.Single(await model.DiagnosticsAsync())));
    }

    [Fact]
    public async Task An_error_of_the_design_comes_and_goes_as_one_types()
    {
        Document model = Open(Network("node c[i in 1..2] = Cart(i); graph path; gamma = 100"));
        Assert.Empty(await model.DiagnosticsAsync());
        JsonNode error = Assert.Single(await model.Type(model.Text.Replace("100", "0.001")).DiagnosticsAsync())!;
        Assert.Equal(("H2S310", 1), ((string?)error["code"], (int?)error["severity"]));
        Assert.Contains("gamma = «0.001»", Document.Mark(model.Text, error));
        model.Close();
        Assert.Empty(await model.DiagnosticsAsync());
    }

    [Fact]
    public async Task A_change_may_give_a_range()
    {
        Document model = Open("let a = 1\r\nlet b = 2");
        var range = new { start = new { line = 1, character = 8 }, end = new { line = 1, character = 9 } };
        Server.Connection.Notify(
            "textDocument/didChange",
            new { textDocument = new { uri = model.Uri, version = 2 }, contentChanges = new[] { new { range, text = "c" } } });
        Assert.Equal("'c' is not declared", (string?)Assert.Single(await Server.Connection.DiagnosticsAsync(model.Uri, 2))!["message"]);
    }

    [Fact]
    public async Task A_buffer_that_was_never_saved_is_checked()
    {
        var model = new Document(Server.Connection, "untitled:Untitled-1", "network N { node a = Ca¦rt(1); follow ramp }");
        Assert.Equal("H2S101", (string?)Assert.Single(await model.DiagnosticsAsync())!["code"]);
        JsonNode? uses = await model.Type("let k¦ = 1; let m = k").AskAsync("references");
        Assert.Equal([model.Uri, model.Uri], uses!.AsArray().Select(use => (string?)use!["uri"]));
    }

    [Theory]
    [InlineData("cart.h2net", "/ mass", "/ «mas»")]
    [InlineData("fleet.csv", "2", "«two»")]
    public async Task An_import_or_a_table_counts_as_it_is_in_its_buffer_and_else_as_it_is_on_disk(string name, string right, string wrong)
    {
        Folder.Write("cart.h2net", Cart);
        Folder.Write("fleet.csv", "mass\n1\n2\n");
        string broken = File.ReadAllText(Folder.PathOf(name)).Replace(right, wrong);
        Document model = Open("import \"cart.h2net\"\nnetwork Fleet { node car from \"fleet.csv\" = Cart; graph path; follow ramp }");
        Assert.Empty(await model.DiagnosticsAsync());

        Document other = Open(broken, name);
        JsonNode error = (await model.DiagnosticsAsync(count: 1))[0]!;
        Assert.Contains($"«\"{name}\"»", Document.Mark(model.Text, error));
        Assert.Equal(broken, Document.Mark(other.Text, error["relatedInformation"]![0]!["location"]));
        other.Close();
        await model.DiagnosticsAsync(count: 0);

        File.Delete(Folder.PathOf(name));
        Assert.Equal("H2S206", (string?)(await model.DiagnosticsAsync(count: 1))[0]!["code"]);
    }

    [Theory]
    [InlineData("B = [0; 1 / mass]", "¦B = [0, 1 / mass]", "Transpose 'B'")]
    [InlineData("Cart(1)", "Ca¦tr(1)", "Change to 'Cart'")]
    [InlineData("    effort = 1\n", "", "Add 'effort = 1'")]
    [InlineData("    noise = 1\n", "", "Add 'noise = 0.01'")]
    public async Task A_quick_fix_clears_its_error(string right, string wrong, string title)
    {
        Document model = Open(Matrices.Replace(right, wrong).Replace("node", wrong == "" ? "¦node" : "node").Replace("\n", "\r\n"));
        JsonNode fix = Assert.Single((await model.AskAsync("codeAction"))!.AsArray())!;
        Assert.Equal(title, (string?)fix["title"]);
        Assert.Single(await model.DiagnosticsAsync());
        Assert.Empty(await model.Type(Document.Apply(model.Text, fix["edit"]!["changes"]![model.Uri])).DiagnosticsAsync());
        Assert.Equal(model.Text.ReplaceLineEndings("\r\n"), model.Text);
    }

    [Fact]
    public async Task An_agent_in_CSharp_is_a_note_and_the_rest_is_still_checked()
    {
        Folder.Write("App.csproj", "<Project />");
        Folder.Write("Plants/Vehicle.cs", "[Agent(Effort = 1)] public partial class Vehicle(double mass);");
        Document model = Open("network N { node a = ¦Vehicle(1); node b = Vehicle(2); link a -- b; follow ramp }");
        Assert.Equal(3, (int?)Assert.Single(await model.DiagnosticsAsync())!["severity"]);
        Assert.Contains("\"Vehicle\"", (await model.AskAsync("completion"))!.ToJsonString());
        JsonArray found = await model.Type(model.Text.Replace("-- b", "-- c")).DiagnosticsAsync();
        Assert.Equal(["H2S115", "H2S101"], found.Select(each => (string?)each!["code"]));
    }

    [Fact]
    public async Task Half_typed_text_never_stops_the_server()
    {
        Array.ForEach(Samples.Files, file => Folder.Write(file.Name, file.Text));
        Document model = Open("");
        for (int seed = 0; seed < Mutator.Count / 40; seed++)
        {
            var mutator = new Mutator(seed);
            string text = mutator.Mutate(mutator.Pick(Samples.Texts)).Replace('\uD83D', '?');
            int cursor = new Random(seed).Next(text.Length + 1);
            model.Type(seed % 3 == 0 ? text[..cursor] + "¦" : text.Insert(cursor, "¦"));
            foreach (string method in "hover completion definition references documentSymbol codeAction formatting".Split(' '))
            {
                await model.AskAsync(method);
            }

            Assert.Contains((int?)(await model.ReplyAsync("rename", "other"))["error"]?["code"], new int?[] { null, -32803 });
            await model.DiagnosticsAsync();
        }
    }
}
