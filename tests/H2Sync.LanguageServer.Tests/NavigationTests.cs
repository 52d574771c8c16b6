using static H2Sync.Compiler.Tests.Models;

namespace H2Sync.LanguageServer.Tests;

public class NavigationTests : ServerTest
{
    private const string Fleet = "import \"lib/cart.h2net\"\nnetwork Fleet { node a = Cart(mass: 1); node t from \"t.csv\" = Cart; follow ramp }";

    [Theory]
    [InlineData("= Cart(", "= Ca¦rt(", "agent «Cart»")]
    [InlineData("mass:", "¦mass:", "Cart(«mass»")]
    [InlineData("lib/", "lib/¦", "«»agent")]
    public async Task A_definition_is_found_in_an_import(string plain, string marked, string expected)
    {
        string path = Folder.Write("lib/cart.h2net", Cart);
        JsonNode result = (await Open(Fleet.Replace(plain, marked)).AskAsync("definition"))!;
        JsonNode location = result is JsonArray list ? Assert.Single(list)! : result;
        Assert.Equal(path, new Uri((string)location["uri"]!).LocalPath);
        Assert.Contains(expected, Document.Mark(Cart, location));
    }

    [Fact]
    public async Task References_follow_scopes_and_not_spelling()
    {
        Document model = Open("let k¦ = 1\nagent G(k) { A = k; B = 1; C1 = 1; C2 = 1 }\nlet m = k // k");
        Assert.Equal([0, 2], (await model.AskAsync("references"))!.AsArray().Select(use => (int)use!["range"]!["start"]!["line"]!));
    }

    [Theory]
    [InlineData("mass", "weight", "lib/cart.h2net model.h2net other.h2net t.csv")]
    [InlineData("Cart", "Wagon", "lib/cart.h2net model.h2net other.h2net")]
    public async Task A_rename_reaches_imports_tables_and_models_that_are_not_open(string name, string newName, string changed)
    {
        (string Name, string Text)[] files = [("lib/cart.h2net", Cart), ("other.h2net", Fleet), ("t.csv", "mass\n2\n"), ("unrelated.h2net", Cart)];
        Array.ForEach(files, file => Folder.Write(file.Name, file.Text));
        JsonNode edit = (await Open(Fleet.Replace(name, "¦" + name).Replace("= ¦Cart;", "= Cart;")).AskAsync("rename", newName))!;
        var edits = edit["changes"]!.AsObject()
            .ToDictionary(pair => Path.GetRelativePath(Folder.Root, new Uri(pair.Key).LocalPath).Replace('\\', '/'), pair => pair.Value);
        Assert.Equal(changed.Split(' '), edits.Keys.Order());
        Assert.All(
            files.Append((Name: "model.h2net", Text: Fleet)).Where(file => edits.ContainsKey(file.Name)),
            file => Assert.Equal(file.Text.Replace(name, newName), Document.Apply(file.Text, edits[file.Name])));
    }

    [Theory]
    [InlineData("node ¦a = Cart(1); link leader -> a; scenario S { duration = 1; a.x = [1 2]; disturb a = noise }", "a", "b")]
    [InlineData("let ¦load = 1; node a = Unknown(load, k: 2 * load)", "load", "m")]
    [InlineData("node c from \"t.csv\" = Cart; link leader -> ¦van; links from \"links.csv\"", "van", "car")]
    public async Task A_rename_changes_every_use(string statements, string name, string newName)
    {
        Folder.Write("t.csv", "name,mass\nvan,1\nbus,2\n");
        Folder.Write("links.csv", "from,to\nbus,van\n");
        Document model = Open(Network(statements));
        JsonObject changes = (await model.AskAsync("rename", newName))!["changes"]!.AsObject();
        Assert.Equal(
            System.Text.RegularExpressions.Regex.Replace(model.Text, $@"\b{name}\b", newName), Document.Apply(model.Text, changes[model.Uri]));
        Assert.Equal(name == "van" ? 3 : 1, changes.Count);
    }

    [Theory]
    [InlineData("let ¦k = 1; let m = 2", "m", "already declared")]
    [InlineData("let ¦k = 1; node c[i in 1..2] = Cart(i * k)", "i", "what another name refers to")]
    [InlineData("let ¦k = 1; let m = pi", "pi", "what another name refers to")]
    [InlineData("let ¦k = 1", "2k", "not a name")]
    [InlineData("let ¦k = 1\nlet m = (k", "j", "An error hides")]
    [InlineData("let ¦k = 1; let m = unknown(k)", "j", "An error hides")]
    [InlineData("¦gamma = 1", "g", "name of the language")]
    [InlineData("gamma = 1¦0", "g", "nothing here")]
    public async Task A_rename_that_could_change_the_meaning_is_refused(string statements, string newName, string reason) =>
        Assert.Contains(reason, (string?)(await Open(Network(statements)).ReplyAsync("rename", newName))["error"]?["message"]);

    [Fact]
    public async Task The_outline_is_a_tree_of_declarations()
    {
        static string Show(JsonNode? symbols) => string.Join(' ', symbols!.AsArray().Select(symbol =>
            (string?)symbol!["name"] + (symbol["children"] is { } children ? $"({Show(children)})" : "")));

        Assert.Equal(
            "Cart(position speed force wind jitter seen place effort) Fleet(a Run(duration))",
            Show(await Open(Network("node a = Cart(1); scenario Run { duration = 1 }")).AskAsync("documentSymbol")));
    }

    [Fact]
    public async Task Formatting_is_an_edit_and_leaves_broken_text_alone()
    {
        Document model = Open("let m=[1 20\r\n300 4]");
        Assert.Equal("let m = [  1 20\r\n         300  4]\r\n", Document.Apply(model.Text, await model.AskAsync("formatting")));
        Assert.Empty((await model.Type("let m=[1").AskAsync("formatting"))!.AsArray());
    }
}
