namespace H2Sync.Compiler;

/// <summary>Reads imports and tables from disk.</summary>
internal class FileSystemHost : IModelHost
{
    public string RootNamespace => "";

    public IEnumerable<string> AgentNames => [];

    public virtual SourceFile? Open(string fullPath)
    {
        try
        {
            return SourceFile.Read(fullPath);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    public string WhyMissing(string fullPath) =>
        Directory.Exists(fullPath) ? "it is a folder"
        : File.Exists(fullPath) ? "access is denied, or another program has locked it"
        : $"there is no file at {fullPath}";

    public IReadOnlyList<SourceFile> FindAgent(string name) => [];
}
