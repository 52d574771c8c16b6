using System.Text.Json;

namespace H2Sync.Benchmarks;

/// <summary>Runs Python scripts that use SciPy, on one thread.</summary>
internal static class SciPy
{
    public const string Absence = "SciPy is absent; on Debian: apt-get install python3-scipy";

    private static readonly Dictionary<string, string> OneThread = new() { ["OPENBLAS_NUM_THREADS"] = "1", ["OMP_NUM_THREADS"] = "1" };

    // The Python on the path need not be the one that the system's packages are for.
    private static readonly Lazy<string?> Python = new(() => new[] { "/usr/bin/python3", Needs.Find("python3"), Needs.Find("python") }
        .FirstOrDefault(python => File.Exists(python) && Start(python, ["-c", "import scipy"]).ExitCode == 0));

    public static bool IsInstalled => Python.Value is not null;

    /// <summary>Runs a script, given by its path in this project, and reads the JSON that it prints.</summary>
    public static T Run<T>(string script, params string[] arguments) => JsonSerializer.Deserialize<T>(
        Start(Python.Value!, [Repository.PathOf($"tests/H2Sync.Benchmarks/{script}"), .. arguments]).Succeeded(), JsonSerializerOptions.Web)!;

    private static ShellResult Start(string python, string[] arguments) =>
        Shell.RunAsync(python, arguments, environment: OneThread).GetAwaiter().GetResult();
}
