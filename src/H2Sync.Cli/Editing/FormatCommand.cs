using System.CommandLine;
using H2Sync.Cli.Commands;
using H2Sync.Compiler;
using H2Sync.Compiler.Syntax;
using H2Sync.LanguageServer.Formatting;

namespace H2Sync.Cli.Editing;

internal static class FormatCommand
{
    public static Command Create()
    {
        var files = new Argument<string[]>("FILE") { Description = "One or more .h2net models.", Arity = ArgumentArity.OneOrMore };
        var check =
            new Option<bool>("--check") { Description = "Change nothing; list the files that would change, and exit with 1 if there are any." };
        return new Command("format", "Indent models and align their matrices, in place. Comments, encoding and meaning are kept.") { files, check }
            .WithExamples("h2sync format ring.h2net", "h2sync format --check models/*.h2net")
            .Runs(context => context.Get(files).SelectMany(CheckCommand.Expand).Max(path => TryFormat(context, path, context.Get(check))));
    }

    // One file that cannot be read or written does not keep the others from being formatted.
    private static int TryFormat(CommandContext context, string path, bool onlyCheck)
    {
        try
        {
            return Format(context, path, onlyCheck);
        }
        catch (CommandException refusal)
        {
            context.Terminal.Complain(refusal.Explanation);
            return refusal.ExitCode;
        }
    }

    private static int Format(CommandContext context, string path, bool onlyCheck)
    {
        SourceFile source = context.Read(path);
        SyntaxTree tree = Parser.Parse(source, context.CancellationToken);
        string? formatted = Formatter.Format(tree);
        if (formatted is null || formatted == source.Text)
        {
            context.Diagnostics.Print(tree.Errors);
            return formatted is null ? ExitCode.ModelError : ExitCode.Success;
        }

        if (!onlyCheck)
        {
            byte[] original = File.ReadAllBytes(path);
            if (!TextDecoder.EncodeLike(original, source.Text).AsSpan().SequenceEqual(original))
            {
                throw AtomicFile.Refusal(path, "some of its bytes are not valid in its encoding, and would be lost. Save it as UTF-8 first");
            }

            AtomicFile.Write(path, stream => stream.Write(TextDecoder.EncodeLike(original, formatted)));
        }

        context.Terminal.Output.WriteLine($"{Terminal.Printable(path)}: {(onlyCheck ? "needs formatting" : "formatted")}");
        context.Terminal.Output.Flush();
        return onlyCheck ? ExitCode.ModelError : ExitCode.Success;
    }
}
