using System.Collections.Concurrent;

namespace H2Sync.Embedded.Tests.Harness;

public enum Language
{
    CSharp,
    C,

    /// <summary>The controllers of <see cref="SampledDesign.CreateController"/>.</summary>
    Runtime,
}

/// <summary>Fresh controllers for every node of a model, and then the leader.</summary>
internal sealed record Fleet(Model Model, IReadOnlyList<Node> Nodes)
{
    // Compiling is what takes time, so it is done once for all tests.
    private static readonly ConcurrentDictionary<(string, Precision, Language), Task<(Model, Func<IProbe>)>> Built = new();

    public Node this[string name] => Nodes[new ControllerInfo(Model.Network, name).Vertex];

    public static async Task<Fleet> OfAsync(string text, Language language, Precision precision = Precision.Double)
    {
        (Model model, Func<IProbe> create) = await Built.GetOrAdd((text, precision, language), _ => BuildAsync(text, language, precision));
        IProbe probe = create();
        return new Fleet(
            model, [.. Enumerable.Range(0, model.Network.Adjacency.VertexCount).Select(vertex => new Node(probe, model.Network, vertex))]);
    }

    private static async Task<(Model, Func<IProbe>)> BuildAsync(string text, Language language, Precision precision)
    {
        var model = Model.From(text, precision);
        return (model, language switch
        {
            Language.CSharp => CSharpProbe.Build(model),
            Language.C => await CProbe.BuildAsync(model),
            _ => () => new RuntimeProbe(model),
        });
    }
}
