using H2Sync.Compiler.Diagnostics;
using H2Sync.Compiler.Syntax;

namespace H2Sync.Compiler.Binding;

/// <summary>Binds the top level of one file: imports first, then constants in order, then agents, then networks.</summary>
internal sealed class FileBinder(BindingContext context, Library library)
{
    private readonly IReadOnlyList<Statement> statements = context.Tree.Statements;
    private readonly Scope constants = Scope.For(context, context.Tree.Statements, null);
    private readonly Dictionary<string, Symbol> types = [];
    private readonly List<FileBinder> imports = [];
    private readonly Dictionary<string, Symbol?> foundAgents = [];
    private string? declaredNamespace;

    public List<BoundAgent> Agents { get; } = [];

    private BindingContext Context => context;

    private string Namespace => declaredNamespace ?? (context.IsFromCSharp ? "" : context.Session.Host.RootNamespace);

    public void BindDeclarations()
    {
        foreach (Diagnostic diagnostic in context.Tree.Errors.Concat(context.Suppressions.Problems))
        {
            context.Report(diagnostic);
        }

        BindHeader();
        BindImports();
        var evaluator = new Evaluator(context, constants);
        foreach (LetStatement let in statements.OfType<LetStatement>())
        {
            evaluator.Declare(let);
        }

        foreach (Block block in statements.OfType<Block>())
        {
            var symbol = new Symbol(block is AgentBlock ? SymbolKind.Agent : SymbolKind.Network, block.Name);
            if (context.Declare(types, symbol) && block is AgentBlock agent)
            {
                symbol.Template = new AgentTemplate(context, constants, agent, Namespace);
                Agents.Add(symbol.Agent = symbol.Template.Declared);
            }
        }
    }

    public List<BoundNetwork> BindNetworks()
    {
        List<BoundNetwork> networks = [];
        var variants = new AgentVariants(Agents, Namespace, types.ContainsKey);
        foreach (NetworkBlock block in statements.OfType<NetworkBlock>().Where(block => types[block.Name.Text].Span == block.Name.Span))
        {
            var binder = new NetworkBinder(context, constants, block, FindAgent, variants);
            networks.Add(types[block.Name.Text].Network = binder.Bind(Namespace));
        }

        return networks;
    }

    /// <summary>Reports the errors of the agents that no node has given matrices, once all nodes are known.</summary>
    /// <param name="isRoot">
    /// If not, the file's own networks are not bound, and may be what gives an agent its matrices.
    /// </param>
    public void ReportHeld(bool isRoot)
    {
        bool mayHaveOwnNodes = !isRoot && statements.OfType<NetworkBlock>().Any();
        IEnumerable<Symbol> unvaried = types.Values.Where(symbol => symbol.Template is { HasVariants: false });
        foreach (Symbol symbol in unvaried.Where(symbol => symbol.IsUsed || !mayHaveOwnNodes))
        {
            symbol.Template!.ReportHeld();
        }
    }

    private void BindHeader()
    {
        foreach (VersionStatement late in statements.Skip(1).OfType<VersionStatement>())
        {
            context.Report(DiagnosticCatalog.UnknownStatement, late.Span, "'version' must be the first statement of a file");
        }

        int declarations = statements.FirstOrDefault(statement => statement is LetStatement or Block)?.Span.Start ?? int.MaxValue;
        foreach (NamespaceStatement statement in statements.OfType<NamespaceStatement>())
        {
            if (declaredNamespace is not null || statement.Span.Start > declarations)
            {
                context.Report(DiagnosticCatalog.UnknownStatement, statement.Span, "a file has at most one 'namespace', before its declarations");
            }

            declaredNamespace ??= statement.Name.Text;
        }
    }

    private void BindImports()
    {
        context.LostImport = context.Tree.SkippedNames.Contains("import");
        HashSet<FileBinder> seen = [];
        foreach (ImportStatement import in statements.OfType<ImportStatement>())
        {
            FileBinder? file = library.Import(context, import.Path);
            context.LostImport |= file is null || file.Context.LostImport || file.Context.LostStatements;
            imports.AddRange(file is null ? [] : file.imports.Prepend(file).Where(seen.Add));
        }

        IEnumerable<Symbol> offered = imports.SelectMany(file => file.constants.Declared);
        foreach (Symbol constant in offered.Where(constant => context.Session.Spend(Work.PerEntry, constant.Span)))
        {
            constants.Import(constant);
        }
    }

    private Symbol? FindAgent(Name name)
    {
        if (!foundAgents.TryGetValue(name.Text, out Symbol? symbol))
        {
            foundAgents.Add(name.Text, symbol = Search(name));
        }

        if (symbol is not null)
        {
            int length = Math.Min(symbol.Span.Length, name.Span.Length);
            context.Refer(name.Span with { Start = name.Span.End - length, Length = length }, symbol);
        }
        else
        {
            context.Session.Fail();
        }

        return symbol;
    }

    // The nearest place that has the name decides: this file, its imports, then the host.
    private Symbol? Search(Name name)
    {
        Symbol[] found = Matches([this], name.Text);
        found = found.Length > 0 ? found : Matches(imports, name.Text);
        if (found.Length == 0)
        {
            context.Session.Cause = name.Span;
            found = Matches([.. context.Session.Host.FindAgent(name.Text).Select(library.Offered)], name.Text);
        }

        if (found.Length > 1)
        {
            string[] places = [.. found.Select(symbol => $"'{Qualified(symbol.Agent!)}' in {Path.GetFileName(symbol.Span.File.Path)}")];
            Diagnostic error = DiagnosticCatalog.AmbiguousName.At(
                name.Span, $"'{name}' could be {Wording.List(places, "or")}; write its namespace before it, or rename one");
            context.Report(error with { Related = [.. found.Select(symbol => new RelatedLocation(symbol.Span, "declared here"))] });
        }
        else if (found.Length == 0 && !context.LostImport)
        {
            ReportUnknownAgent(name);
        }

        return found.Length == 1 ? found[0] : null;
    }

    private void ReportUnknownAgent(Name name)
    {
        IModelHost host = context.Session.Host;
        IReadOnlyDictionary<string, string>? ofBuild = (host as IHostOutsideBuild)?.AgentsOfBuild(context.Tree.Source);
        if (ofBuild?.TryGetValue(SimpleName(name.Text), out string? path) == true)
        {
            string place = path.EndsWith(".cs", StringComparison.OrdinalIgnoreCase) ? "in C#" : "in another project";
            context.Report(
                DiagnosticCatalog.AgentOfBuild,
                name.Span,
                $"'{name}' is declared {place} ({Path.GetFileName(path)}), so only 'dotnet build' can design this network; "
                + "give 'h2sync' the .csproj in place of this file, and it builds the project");
            return;
        }

        IEnumerable<string> known = imports.Prepend(this).SelectMany(file => file.Agents).Select(agent => agent.Name);
        string advice = context.IsFromCSharp ? "mark its class with [Agent]" : "declare it, or import the file that does";
        context.ReportUnknown(name, $"there is no agent '{name}'", known.Concat(host.AgentNames).Concat(ofBuild?.Keys ?? []), advice);
    }

    private static string SimpleName(string name) => name.Substring(name.LastIndexOf('.') + 1);

    private static Symbol[] Matches(IEnumerable<FileBinder> files, string name)
    {
        string simple = SimpleName(name);
        return
        [
            .. files.Distinct()
                .Select(file => file.types.TryGetValue(simple, out Symbol? symbol) ? symbol : null)
                .OfType<Symbol>()
                .Where(symbol => symbol.Agent is { } agent && ("." + Qualified(agent)).EndsWith("." + name, StringComparison.Ordinal)),
        ];
    }

    private static string Qualified(BoundAgent agent) => agent.Namespace.Length == 0 ? agent.Name : $"{agent.Namespace}.{agent.Name}";
}
