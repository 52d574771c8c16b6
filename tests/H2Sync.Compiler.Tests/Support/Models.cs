using H2Sync.Compiler.Binding;
using H2Sync.Compiler.Diagnostics;
using H2Sync.Numerics;

namespace H2Sync.Compiler.Tests;

/// <summary>Small models, and the assertions that most tests share. In a model, «these marks» show where its one error belongs.</summary>
internal static class Models
{
    public const string Cart = """
        agent Cart(mass, drag = 0.5) {
            state position, speed
            input force
            disturbance wind, jitter
            der(position) = speed
            der(speed) = (force + wind - drag * speed) / mass
            measure seen = position + 0.1 * jitter
            output place = position
            effort = 1
        }

        """;

    /// <summary>Cart, and a network that follows a ramp and has these statements.</summary>
    public static string Network(string statements) => $"{Cart}network Fleet {{\n{statements}\n    follow ramp\n}}\n";

    public static SourceFile Source(string text) => new(MemoryHost.PathOf("model.h2net"), text);

    public static BoundFile Bind(string text, params (string Name, string Text)[] files) => Binder.Bind(Source(text), new MemoryHost(files));

    public static Compilation Compile(string text, params (string Name, string Text)[] files) =>
        ModelCompiler.Compile(Source(text), new MemoryHost(files));

    public static BoundFile Valid(string text, params (string Name, string Text)[] files)
    {
        BoundFile file = Bind(text, files);
        Assert.Empty(file.Diagnostics.Select(diagnostic => diagnostic.ToString()));
        return file;
    }

    public static NetworkModel ModelOf(string text, params (string Name, string Text)[] files) => Assert.Single(Valid(text, files).Networks).Model!;

    /// <summary>Asserts that binding gives one diagnostic, at the marks in the model or in one of the files.</summary>
    public static Diagnostic AssertOne(string marked, string id, string words, params (string Name, string Text)[] files)
    {
        IReadOnlyList<Diagnostic> found = Bind(Unmarked(marked), [.. files.Select(file => (file.Name, Unmarked(file.Text)))]).Diagnostics;
        Assert.True(found.Count == 1, $"Expected one diagnostic, but got:\n{string.Join("\n", found)}");
        (SourceSpan span, string message) = (found[0].Span, found[0].Message);
        Assert.Equal(
            files.Select(file => file.Text).Prepend(marked).Single(text => text.Contains('«')),
            span.File.Text.Insert(span.End, "»").Insert(span.Start, "«"));
        Assert.Contains(words, message);
        Assert.Equal(id, found[0].Descriptor.Id);
        return found[0];
    }

    public static string Unmarked(string text) => text.Replace("«", "").Replace("»", "");

    public static string Apply(Fix fix) => fix.Edits.OrderByDescending(edit => edit.Span.Start)
        .Aggregate(fix.Edits[0].Span.File.Text, (text, edit) => text.Remove(edit.Span.Start, edit.Span.Length).Insert(edit.Span.Start, edit.NewText));

    /// <summary>"1 2; 3 4".</summary>
    public static string Show(FlatMatrix matrix) =>
        string.Join(
            "; ", matrix.Data.Chunk(Math.Max(matrix.Columns, 1)).Select(row => string.Join(" ", row.Select(entry => Invariant.Rounded(entry, 12)))));

    /// <summary>All names and numbers of a network, to compare two spellings of it.</summary>
    public static string Show(NetworkModel model) => string.Join("\n", [
        .. model.Nodes.Select(node => $"{node.Name} {Show(node.Agent.Plant)}"),
        ShowLinks(model),
        $"{Show(model.Exosystem.FlatS)} | {Show(model.Exosystem.FlatR)} | {model.Settings.Gamma} {model.Settings.Sample}",
    ]);

    public static string Show(Plant plant) =>
        string.Join(" | ", new[] { plant.A, plant.B, plant.E, plant.C1, plant.D1, plant.C2, plant.D2 }.Select(Show));

    /// <summary>"a--b, b->c:2".</summary>
    public static string ShowLinks(NetworkModel model) => string.Join(", ", model.Links.Select(link =>
        (link.From < 0 ? "leader" : model.Nodes[link.From].Name) + (link.IsDirected ? "->" : "--") + model.Nodes[link.To].Name
        + (link.Weight == 1 ? "" : ":" + Invariant.Exact(link.Weight))));
}
