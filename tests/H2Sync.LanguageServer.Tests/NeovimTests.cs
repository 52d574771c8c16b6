using System.Text.RegularExpressions;

namespace H2Sync.LanguageServer.Tests;

/// <summary>A real editor, set up as the docs say, talks to the real process.</summary>
public class NeovimTests
{
    [FactNeeding("nvim")]
    public async Task Neovim_shows_a_shape_error_applies_its_fix_and_sees_it_clear()
    {
        using var folder = new TemporaryFolder();
        string ring = (await File.ReadAllTextAsync(Repository.DesignCase("ring.h2net"))).ReplaceLineEndings("\r\n");
        string model = folder.Write(
            "ring.h2net", "import \"😀.h2net\"\r\n" + ring.Replace("[0; 0; b]", "[0,0,β]").Replace("(b,", "(β,").Replace("b:", "β:"));
        folder.Write("😀.h2net", "");
        string docs = await File.ReadAllTextAsync(Repository.PathOf("docs/editors.md"));
        string script = Repository.PathOf("tests/H2Sync.LanguageServer.Tests/neovim.lua");
        string tool = Path.Combine(AppContext.BaseDirectory, "H2Sync.Cli.dll");
        string setup = Regex.Match(docs, "```lua\n(.*?)```", RegexOptions.Singleline).Groups[1].Value
            .Replace("\"h2sync\", \"lsp\"", $"\"dotnet\", [[{tool}]], \"lsp\"");

        ShellResult result = await Shell.RunAsync(
            "nvim",
            ["--headless", "-n", "-i", "NONE", "-u", folder.Write("init.lua", setup), model, "-S", script],
            folder.Root,
            "CACHE CONFIG DATA STATE".Split(' ').ToDictionary(kind => $"XDG_{kind}_HOME", _ => folder.Root));

        Assert.Equal(
            """
            H2S104 at [0,0,β]
            fix: Transpose 'B'
            cleared:     B  = [0,0,β]'
            formatted:     B  = [0, 0, β]'
            hover: **cost 5.852679** meets gamma = 18

            """,
            result.Succeeded().ReplaceLineEndings("\n"));
    }
}
