namespace H2Sync.Testing;

/// <summary>Paths in and beside the checkout.</summary>
public static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>Outside test sets, which may not be copied into the project.</summary>
    public static string Shared { get; } = Path.GetFullPath(Path.Combine(Root, "..", "shared"));

    public static string PathOf(string relative) => Path.GetFullPath(Path.Combine(Root, relative));

    public static string DesignCase(string fileName) => PathOf($"tests/cases/design/{fileName}");

    public static string ErrorCase(string fileName) => PathOf($"tests/cases/errors/{fileName}");

    private static string FindRoot()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, "H2Sync.Dsl.sln")))
            {
                return folder.FullName;
            }
        }

        throw new InvalidOperationException("The tests must run from inside the checkout.");
    }
}
