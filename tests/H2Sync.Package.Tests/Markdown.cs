using System.Text.RegularExpressions;

namespace H2Sync.Package.Tests;

internal static class Markdown
{
    /// <summary>The first block of code in this language on a page of the docs.</summary>
    public static string Code(string page, string language) =>
        Regex.Matches(File.ReadAllText(Repository.PathOf(page)), $"^```{language}\n(.*?)^```", RegexOptions.Singleline | RegexOptions.Multiline)[0].Groups[1].Value;
}
