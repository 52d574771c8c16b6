namespace H2Sync.Compiler.Syntax;

/// <summary>A path in quotes, relative to the file that it stands in.</summary>
internal sealed record FilePath(SourceSpan Span, string Text)
{
    /// <summary>The full path; null if the text is no path. Backslashes will do, so that a model from Windows works elsewhere.</summary>
    public string? Resolve() => FullPath(() => Path.Combine(Path.GetDirectoryName(Span.File.Path) ?? "", Text.Replace('\\', '/')));

    /// <summary>Null if the system refuses the path, or a step of making it.</summary>
    public static string? FullPath(Func<string> path)
    {
        try
        {
            return Path.GetFullPath(path());
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException or IOException)
        {
            return null;
        }
    }
}
