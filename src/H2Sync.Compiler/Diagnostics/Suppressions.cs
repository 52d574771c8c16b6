using System.Text.RegularExpressions;
using H2Sync.Compiler.Syntax;

namespace H2Sync.Compiler.Diagnostics;

/// <summary>
/// The comments <c>// h2sync-ignore H2S204: why</c> of a file. One that follows code covers its own line; one that
/// stands alone covers the next line with code.
/// </summary>
internal sealed class Suppressions
{
    public const string Marker = "h2sync-ignore";

    private static readonly Regex Id = new(@"\bH2S[0-9]+\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    private readonly SourceFile source;
    private readonly HashSet<(int Line, string Id)> covered = [];
    private readonly List<Diagnostic> problems = [];

    public Suppressions(SyntaxTree tree)
    {
        source = tree.Source;
        int next = 0;
        foreach (SourceSpan comment in tree.Comments.Where(IsSuppression))
        {
            while (tree.Tokens[next].Start < comment.End || tree.Tokens[next].Kind == TokenKind.NewLine)
            {
                next++;
            }

            Add(comment, source.PositionOf(comment.IsFirstOnLine ? tree.Tokens[next].Start : comment.Start).Line);
        }
    }

    /// <summary>Warnings about comments that can suppress nothing.</summary>
    public IReadOnlyList<Diagnostic> Problems => problems;

    public static bool IsSuppression(SourceSpan comment) =>
        comment.File.Text.AsSpan(comment.Start, comment.Length).TrimStart("/#% \t\u00A0".AsSpan()).StartsWith(Marker.AsSpan());

    public bool Hides(Diagnostic diagnostic) =>
        covered.Count > 0 && diagnostic.Span.File == source
            && covered.Contains((source.PositionOf(diagnostic.Span.Start).Line, diagnostic.Descriptor.Id));

    private void Add(SourceSpan comment, int line)
    {
        MatchCollection matches = Id.Matches(comment.Text);
        if (matches.Count == 0)
        {
            problems.Add(DiagnosticCatalog.InvalidSuppression.At(comment, $"name the warning to suppress, as in '{Marker} H2S204'"));
        }

        foreach (Match match in matches.Cast<Match>())
        {
            string id = match.Value.ToUpperInvariant();
            Severity? severity = DiagnosticCatalog.All.FirstOrDefault(known => known.Id == id)?.Severity;
            if (severity is null or Severity.Error)
            {
                string problem = severity is null ? $"there is no warning '{id}'" : $"'{id}' is an error, and errors cannot be suppressed";
                problems.Add(DiagnosticCatalog.InvalidSuppression.At(new SourceSpan(source, comment.Start + match.Index, match.Length), problem));
            }
            else
            {
                covered.Add((line, id));
            }
        }
    }
}
