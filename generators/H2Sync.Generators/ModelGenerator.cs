using H2Sync.Compiler.Emit;
using H2Sync.Generators.Binding;
using H2Sync.Generators.Pipeline;
using H2Sync.Generators.Translation;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace H2Sync.Generators;

/// <summary>Generates typed agents, networks and controllers from .h2net files and attributed classes.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class ModelGenerator : IIncrementalGenerator
{
    internal const string BindStep = "Bind", DesignStep = "Design", EmitStep = "Emit";

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValueProvider<BoundProject> project = Sources(context).Select(BoundProject.Bind).WithTrackingName(BindStep);

        var designs = project
            .SelectMany((bound, _) => bound.Models)
            .WithComparer(SameNetwork.Instance)
            .Select((model, cancellation) => (model, BoundUnit.Analyze(model, cancellation)))
            .WithTrackingName(DesignStep);

        var hasJson = context.CompilationProvider.Select((compilation, _) =>
            compilation.GetTypeByMetadataName(JsonAttributes.Include)?.DeclaredAccessibility == Accessibility.Public);

        IncrementalValueProvider<ProjectOutput> output = project
            .Combine(designs.Collect())
            .Combine(hasJson)
            .Select((all, cancellation) => new ProjectOutput(all.Left.Left, all.Left.Right, all.Right, cancellation))
            .WithTrackingName(EmitStep);

        // File by file, so that the compiler parses again only those whose text has changed.
        context.RegisterSourceOutput(
            output.SelectMany((all, _) => all.Files), (target, file) => target.AddSource(file.Name, file.Text));
        context.RegisterSourceOutput(output, (target, all) => all.Diagnostics.ToList().ForEach(target.ReportDiagnostic));
        context.RegisterSourceOutput(
            output.SelectMany((all, _) => all.SourcesToReportOn).Combine(context.CompilationProvider),
            (target, pair) => GeneratorReport.Write(target, pair.Left, pair.Right));
    }

    private static IncrementalValueProvider<ProjectSources> Sources(IncrementalGeneratorInitializationContext context)
    {
        var options = context.AnalyzerConfigOptionsProvider.Select((provider, _) => BuildOptions.Read(provider));
        var files = context.AdditionalTextsProvider.Where(ModelFile.IsModel).Select(ModelFile.Read).Collect();
        var tables = context.AdditionalTextsProvider.Where(ModelFile.IsTable).Collect();
        var exported = context.CompilationProvider.Select((compilation, _) => ExportedAgent.ReadAll(compilation));
        var classes = Classes<AgentAttribute>(context).Collect().Combine(Classes<NetworkAttribute>(context).Collect());

        return options.Combine(files).Combine(tables).Combine(classes).Combine(exported).Select((all, _) =>
        {
            var ((((build, models), data), (agents, networks)), referenced) = all;
            return new ProjectSources(build, new(models), new(data), new(agents.Concat(networks).Distinct()), referenced);
        });
    }

    private static IncrementalValuesProvider<TranslatedClass> Classes<TAttribute>(IncrementalGeneratorInitializationContext context) =>
        context.SyntaxProvider.ForAttributeWithMetadataName(
            typeof(TAttribute).FullName,
            (node, _) => node is ClassDeclarationSyntax or RecordDeclarationSyntax,
            (found, cancellation) => ClassTranslation.Of((INamedTypeSymbol)found.TargetSymbol, found.SemanticModel.Compilation, cancellation).Class);
}
