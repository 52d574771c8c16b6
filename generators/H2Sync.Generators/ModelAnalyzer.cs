using System.Collections.Immutable;
using H2Sync.Compiler;
using H2Sync.Compiler.Binding;
using H2Sync.Generators.Binding;
using H2Sync.Generators.Pipeline;
using H2Sync.Generators.Translation;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace H2Sync.Generators;

/// <summary>Checks and designs attributed classes while they are typed.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ModelAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = CSharpRules.All.ToImmutableArray();

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();

        // A model that another tool wrote must synchronize too.
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterSymbolAction(AnalyzeType, Microsoft.CodeAnalysis.SymbolKind.NamedType);
    }

    private static void AnalyzeType(SymbolAnalysisContext context)
    {
        var type = (INamedTypeSymbol)context.Symbol;
        if (!ClassTranslation.IsAgent(type) && !ClassTranslation.IsNetwork(type))
        {
            return;
        }

        ClassTranslation own = ClassTranslation.Of(type, context.Compilation, context.CancellationToken);
        own.Reader.Problems.ForEach(context.ReportDiagnostic);
        if (own.Class.HasErrors)
        {
            return;
        }

        ClassTranslation[] agents =
            [.. own.Agents.Distinct<INamedTypeSymbol>(SymbolEqualityComparer.Default).Select(agent => ClassTranslation.Of(agent, context.Compilation, context.CancellationToken))];
        var unit = new BoundUnit(own.Source, own.Class, HostFor(own, agents, context), context.CancellationToken);
        IEnumerable<BoundNetwork> networks = agents.Any(agent => agent.Class.HasErrors) ? [] : unit.File.Networks;
        IEnumerable<Finding> designFindings = networks.SelectMany(network =>
            BoundUnit.DesignFindings(network, network.Model is { } model ? BoundUnit.Analyze(model, context.CancellationToken) : null));
        foreach (Finding finding in unit.BindingFindings().Concat(designFindings))
        {
            context.ReportDiagnostic(finding.ToDiagnostic(
                span => finding.Descriptor == CSharpRules.RunTimeDesign ? own.Reader.RunTimeValue ?? Locate(span) : Locate(span)));
        }

        // An analyzer may not point into a file that is not C#.
        Location? Locate(SourceSpan span) => agents.Prepend(own).FirstOrDefault(each => each.Source == span.File)?.OriginOf(span.Start, span.Length);
    }

    private static ProjectHost HostFor(ClassTranslation own, ClassTranslation[] agents, SymbolAnalysisContext context)
    {
        AdditionalText[] additional = own.Class.IsAgent ? [] : [.. context.Options.AdditionalFiles];
        var sources = new ProjectSources(
            BuildOptions.Read(context.Options.AnalyzerConfigOptionsProvider),
            new(additional.Where(ModelFile.IsModel).Select(file => ModelFile.Read(file, context.CancellationToken))),
            Tables: new([]),
            Classes: new([]),
            ExportedAgent.ReadAll(context.Compilation));
        var files = new ProjectFiles(sources, context.CancellationToken);
        AgentSource[] visible = [.. agents.Select(agent => agent.Class.AsAgent(agent.Source)), .. files.Exported, .. files.ModelAgents];
        return new ProjectHost(files, visible.ToLookup(agent => agent.Name), own.Class.Scopes);
    }
}
