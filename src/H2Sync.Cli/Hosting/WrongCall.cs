using System.CommandLine;

namespace H2Sync.Cli;

/// <summary>The messages for a command line that makes no sense.</summary>
internal static class WrongCall
{
    private const int MostNamesListed = 12;

    public static CommandException Because(string explanation) => new(ExitCode.WrongCall, explanation);

    /// <summary>"'A', 'B' and 'C'".</summary>
    public static string List(IEnumerable<string> names)
    {
        List<string> all = [.. names.Select(name => $"'{name}'")];
        List<string> shown = all.Count > MostNamesListed
            ? [.. all.Take(MostNamesListed), $"{Invariant.Integer(all.Count - MostNamesListed)} more"]
            : all;
        return shown.Count < 2 ? string.Concat(shown) : $"{string.Join(", ", shown[..^1])} and {shown[^1]}";
    }

    public static CommandException From(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        bool isRoot = command == parsed.RootCommandResult.Command;

        // A misspelt option is taken for the file, and the parser then blames the file.
        string? option = parsed.Tokens.Select(token => token.Value).FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal)
            && word.Length > 2 && !command.Options.Any(known => known.Name == word || known.Aliases.Contains(word)));
        string problem =
            isRoot && parsed.UnmatchedTokens is [var word, ..] && !word.StartsWith('-')
                ? $"There is no command '{word}'. The commands are {List(command.Subcommands.Select(known => known.Name))}."
            : option is not null ? $"'{command.Name}' has no option '{option}'."
            : parsed.Errors[0].Message.ReplaceLineEndings("").Replace('\t', ' ');
        return Because($"{problem}{(problem.EndsWith('.') ? "" : ".")} See 'h2sync {(isRoot ? "" : command.Name + " ")}--help'.");
    }
}
