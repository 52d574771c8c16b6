using System.Runtime.CompilerServices;

namespace H2Sync.Generators.Tests;

/// <summary>
/// The generated text, for people to review. Controllers hold computed gains, whose last digits vary by processor, so they are only run.
/// </summary>
public class SnapshotTests
{
    [ModuleInitializer]
    internal static void Initialize() => VerifySourceGenerators.Initialize();

    [Fact]
    public Task Ring() => Snapshot(TestProject.FromCase("ring").WithProperty("RootNamespace", "Paper"));

    [Fact]
    public Task Platoon() => Snapshot(TestProject.FromCase("platoon"));

    [Fact]
    public Task Attributes() => Snapshot(TestProject.FromCSharp(Samples.CSharpCart + Samples.CSharpCarts));

    private static async Task Snapshot(TestProject project) => await Verify((await project.BuildAsync()).Driver)
        .IgnoreGeneratedResult(file => file.HintName.EndsWith(".Controllers.g.cs", StringComparison.Ordinal))
        .UseDirectory("Snapshots");
}
