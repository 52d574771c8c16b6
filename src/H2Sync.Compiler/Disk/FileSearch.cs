namespace H2Sync.Compiler;

/// <summary>Finds a project's own files, with a bound in case its folder is a whole disk.</summary>
internal static class FileSearch
{
    private const int MostFolders = 2000;

    private static readonly EnumerationOptions Options = new() { AttributesToSkip = FileAttributes.Hidden | FileAttributes.System };

    public static IEnumerable<string> Below(string root, string pattern)
    {
        var pending = new Queue<DirectoryInfo>([new DirectoryInfo(root)]);
        for (int visited = 0; visited < MostFolders && pending.TryDequeue(out DirectoryInfo? folder) && folder.Exists; visited++)
        {
            foreach (FileInfo file in folder.EnumerateFiles(pattern, Options))
            {
                yield return file.FullName;
            }

            folder.EnumerateDirectories("*", Options)
                .Where(inner => inner.Name is not ("bin" or "obj" or "node_modules") && inner.LinkTarget is null)
                .ToList().ForEach(pending.Enqueue);
        }
    }
}
