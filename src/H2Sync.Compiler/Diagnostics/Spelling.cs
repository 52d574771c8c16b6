using System.Text.RegularExpressions;
using H2Sync.Compiler.Syntax;

namespace H2Sync.Compiler.Diagnostics;

/// <summary>Suggests the name that was probably meant.</summary>
internal static class Spelling
{
    // Bounds on the search, which runs for each error.
    private const int MostCandidates = 20_000;
    private const int LongestName = 64;

    private static Regex Accent => field ??= new(@"\p{Mn}");

    private static Regex AccentedLetter => field ??= new(@".\p{Mn}+|\P{IsBasicLatin}");

    /// <summary>An error about an unknown name, with the nearest candidate as a fix or else with the advice given.</summary>
    public static Diagnostic Unknown(
        DiagnosticDescriptor descriptor, Name name, string problem, IEnumerable<string> candidates, string? otherwise = null)
    {
        // Unicode normalization is not at hand in every host, and all hosts must agree.
        string? twin = name.Text.All(c => c < 128) ? null : candidates.Take(MostCandidates).FirstOrDefault(other => AreTwins(name.Text, other));
        problem += twin is null ? "" : " (an accent is a separate character in one spelling and not in the other)";
        if ((twin ?? Nearest(name.Text, candidates)) is not { } meant)
        {
            return descriptor.At(name.Span, otherwise is null ? problem : $"{problem}; {otherwise}");
        }

        return descriptor.At(name.Span, $"{problem}; did you mean '{meant}'?")
            .WithFix(new Fix($"Change to '{meant}'", FixKind.Spelling, [new TextEdit(name.Span, meant)]) { Name = meant });
    }

    public static string? Nearest(string name, IEnumerable<string> candidates)
    {
        // About one slip in three letters; in a name of one letter, only its case.
        int allowed = name.Length > LongestName ? -1 : Math.Min((name.Length + 1) / 3, 3);
        string upper = name.ToUpperInvariant();
        string? nearest = null;
        foreach (string candidate in candidates.Take(MostCandidates))
        {
            if (Math.Abs(candidate.Length - name.Length) <= allowed && candidate != name
                && Distance(upper, candidate.ToUpperInvariant()) is var distance && distance <= allowed)
            {
                (nearest, allowed) = (candidate, distance - 1);
            }
        }

        return nearest;
    }

    private static bool AreTwins(string first, string second) =>
        Accent.IsMatch(first) != Accent.IsMatch(second) && AccentedLetter.Replace(first, "?") == AccentedLetter.Replace(second, "?");

    // The fewest insertions, deletions, replacements and swaps of neighbours that turn one text into the other.
    private static int Distance(string from, string to)
    {
        int width = to.Length + 1;
        Span<int> cost = stackalloc int[(from.Length + 1) * width];
        for (int i = 0; i <= from.Length; i++)
        {
            for (int j = 0; j <= to.Length; j++)
            {
                int here = i * width + j;
                cost[here] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(cost[here - width], cost[here - 1]) + 1, cost[here - width - 1] + (from[i - 1] == to[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                {
                    cost[here] = Math.Min(cost[here], cost[here - 2 * width - 2] + 1);
                }
            }
        }

        return cost[^1];
    }
}
