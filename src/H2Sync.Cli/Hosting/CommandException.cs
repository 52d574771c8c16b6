namespace H2Sync.Cli;

/// <summary>Ends a command with an exit code, and with one message unless all has been said.</summary>
internal sealed class CommandException(int exitCode, string? explanation = null) : Exception(explanation)
{
    public int ExitCode { get; } = exitCode;

    public string? Explanation { get; } = explanation;
}
