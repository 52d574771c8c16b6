using System.CommandLine;
using H2Sync.LanguageServer;

namespace H2Sync.Cli.Editing;

internal static class LspCommand
{
    public static Command Create()
    {
        // Many editors pass this to any language server.
        var stdio = new Option<bool>("--stdio") { Hidden = true };
        return new Command("lsp", "Serve an editor with diagnostics, hover and completion, over standard input and output.") { stdio }
            .WithExamples("h2sync lsp")
            .Runs(RunAsync);
    }

    private static async Task<int> RunAsync(CommandContext context)
    {
        if (!Console.IsInputRedirected)
        {
            context.Terminal.Remark(
                "This command is for an editor to start, and now waits for one. To check a model by hand, press Ctrl-C and run 'h2sync check FILE'.");
        }

        bool wasShutDown = await ModelServer.RunAsync(Console.OpenStandardInput(), Console.OpenStandardOutput(), context.CancellationToken);
        return wasShutDown ? 0 : 1;
    }
}
