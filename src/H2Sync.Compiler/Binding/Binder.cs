using H2Sync.Compiler.Syntax;

namespace H2Sync.Compiler.Binding;

/// <summary>Turns a file into agents and networks, checking names and shapes.</summary>
internal static class Binder
{
    public static BoundFile Bind(SourceFile source, IModelHost host, CancellationToken cancellation = default) =>
        Bind(Parser.Parse(source, cancellation), host, recordReferences: false, cancellation);

    public static BoundFile Bind(SyntaxTree tree, IModelHost host, bool recordReferences, CancellationToken cancellation)
    {
        var session = new BindingSession(tree.Source, host, recordReferences, cancellation);
        var library = new Library(session);
        FileBinder file = library.BindRoot(tree);
        List<BoundNetwork> networks = file.BindNetworks();
        library.ReportHeld(file);
        if (session is { References: { } references, Units.IsUsed: true })
        {
            ValueUnits.Assign(references, session.Units);
        }

        return new BoundFile
        {
            Source = tree.Source,
            Agents = file.Agents,
            Networks = networks,
            Diagnostics = session.SortedDiagnostics,
            References = session.References ?? [],
        };
    }
}
