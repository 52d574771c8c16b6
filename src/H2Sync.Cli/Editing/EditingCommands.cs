using System.CommandLine;

namespace H2Sync.Cli.Editing;

/// <summary>The commands that serve editors.</summary>
internal static class EditingCommands
{
    public static IEnumerable<Command> All => [FormatCommand.Create(), LspCommand.Create()];
}
