using System.CommandLine;

namespace H2Sync.Cli.Deployment;

/// <summary>The commands that put controllers onto machines.</summary>
internal static class DeploymentCommands
{
    public static IEnumerable<Command> All => [];
}
