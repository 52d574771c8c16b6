using H2Sync.Compiler;
using H2Sync.Compiler.Binding;
using H2Sync.Compiler.Emit;
using H2Sync.Compiler.Emit.Controllers;
using H2Sync.Sampling;

namespace H2Sync.Embedded.Tests.Harness;

/// <summary>A compiled network with a sample period.</summary>
internal sealed record Model(BoundNetwork Bound, NetworkDesign Design)
{
    public NetworkModel Network => Design.Network;

    public SampledDesign Sampled => Design.Sampled!;

    public IReadOnlyList<GeneratedFile> C => CEmitter.Emit(Bound, Design);

    public IReadOnlyList<GeneratedFile> CSharp => CSharpControllers.Standalone(Bound, Sampled);

    public static string TextOf(string designCase) => File.ReadAllText(Repository.DesignCase(designCase + ".h2net"));

    public static Compilation Compile(string text) => ModelCompiler.Compile(new SourceFile("model.h2net", text), new FileSystemHost());

    public static Model From(string text, Precision precision = Precision.Double)
    {
        Compilation compilation = Compile(text);
        Assert.False(compilation.HasErrors, string.Join("\n", compilation.Diagnostics));
        NetworkDesign design = compilation.Networks[0].Design!;
        SamplingOutcome outcome = Sampler.Run(design, design.Sampled!.Period, precision, CancellationToken.None);
        Assert.Empty(outcome.Errors);
        design.Sampled = outcome.Design;
        return new Model(compilation.Networks[0].Bound, design);
    }

    public ControllerInfo InfoOf(int vertex) => new(Network, NodeAddress.Of(Network, vertex).Name);
}
