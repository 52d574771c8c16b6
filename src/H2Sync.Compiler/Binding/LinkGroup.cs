namespace H2Sync.Compiler.Binding;

/// <summary>The links of one statement.</summary>
internal abstract record LinkGroup(SourceSpan Span);

/// <summary>A <c>graph</c> statement, over nodes that follow one another. <paramref name="Columns"/> is 0 except for a grid.</summary>
internal sealed record TopologyGroup(SourceSpan Span, Topology Topology, int FirstNode, int Count, int Columns, double Weight) : LinkGroup(Span);

/// <summary>A <c>link</c> or <c>links</c> statement. A weight that is known only at run time is NaN.</summary>
internal sealed record ExplicitLinks(SourceSpan Span, IReadOnlyList<NetworkLink> Links) : LinkGroup(Span);
