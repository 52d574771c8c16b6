namespace H2Sync.Cli;

/// <summary>Writes a file whole or not at all: to a temporary file beside it, which then takes its place.</summary>
internal static class AtomicFile
{
    private const int MostLinks = 40;

    public static void Write(string path, Action<Stream> write)
    {
        RequireWritable(path);
        try
        {
            using (FileStream? device = OpenIfNoRegularFile(path))
            {
                if (device is not null)
                {
                    write(device);
                    return;
                }
            }

            Replace(RealPath(path), write);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Refusal(path, error is UnauthorizedAccessException ? "access is denied" : error.Message.Split(" : '")[0].TrimEnd('.'));
        }
    }

    /// <summary>Finds the faults that can be known before any work is done.</summary>
    public static void RequireWritable(string path)
    {
        string? problem =
            string.IsNullOrWhiteSpace(path) ? "the name is empty"
            : Directory.Exists(path) || Path.EndsInDirectorySeparator(path) ? "it is a folder; name a file in it"
            : !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) ? $"there is no folder '{Path.GetDirectoryName(path)}'"
            : new FileInfo(path) is { Exists: true, IsReadOnly: true } ? "it is read-only"
            : null;
        if (problem is not null)
        {
            throw Refusal(path, problem);
        }
    }

    /// <summary>Whether two paths lead to one file, through whatever links.</summary>
    public static bool IsSameFile(string first, string second) =>
        string.Equals(RealPath(first), RealPath(second), OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    public static CommandException Refusal(string path, string problem) => WrongCall.Because($"Cannot write '{path}': {problem}.");

    private static void Replace(string target, Action<Stream> write)
    {
        string temporary = Path.Combine(Path.GetDirectoryName(target)!, $".h2sync-{Path.GetRandomFileName()}");
        var file = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write);
        try
        {
            using (file)
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                {
                    File.SetUnixFileMode(file.SafeFileHandle, File.GetUnixFileMode(target));
                }

                write(file);
                file.Flush(flushToDisk: true);
            }

            File.Move(temporary, target, overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    // A device or a named pipe is written to, never replaced. Neither has a length.
    private static FileStream? OpenIfNoRegularFile(string path)
    {
        if (OperatingSystem.IsWindows() || !File.Exists(path) || new FileInfo(RealPath(path)) is { Exists: true, Length: > 0 })
        {
            return null;
        }

        var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        if (!stream.CanSeek || Path.GetDirectoryName(RealPath(path)) == "/dev")
        {
            return stream;
        }

        stream.Dispose();
        return null;
    }

    private static string RealPath(string path, int linksFollowed = 0)
    {
        string full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        string folder = RealPath(parent, linksFollowed), real = Path.Combine(folder, Path.GetFileName(full));
        return new FileInfo(real).LinkTarget is not { } target ? real
            : linksFollowed < MostLinks ? RealPath(Path.Combine(folder, target), linksFollowed + 1)
            : throw Refusal(path, "its links form a loop");
    }
}
