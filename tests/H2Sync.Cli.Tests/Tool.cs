using System.Text;
using System.Text.Json;

namespace H2Sync.Cli.Tests;

/// <summary>Runs h2sync inside the test process, or names the built program for tests that need a real one.</summary>
internal static class Tool
{
    public static string Assembly => typeof(CommandLine).Assembly.Location;

    public static string Ring => Repository.DesignCase("ring.h2net");

    public static Task<ShellResult> RunAsync(params string[] arguments) => RunAsync(arguments, isTerminal: false);

    public static async Task<ShellResult> RunAsync(string[] arguments, bool isTerminal, bool allowsColor = true, CancellationToken cancellationToken = default)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        var terminal = new Terminal(output, error) { OutputIsTerminal = isTerminal, ErrorIsTerminal = isTerminal, AllowsColor = allowsColor };
        int exitCode = await CommandLine.RunAsync(arguments, terminal, cancellationToken);
        return new ShellResult(
            exitCode, Encoding.UTF8.GetString(output.ToArray()).ReplaceLineEndings("\n"), error.ToString().ReplaceLineEndings("\n"));
    }

    public static async Task<JsonElement> JsonAsync(params string[] arguments) =>
        JsonElement.Parse((await RunAsync([.. arguments, "--format", "json"])).Succeeded());

    /// <summary>A model of carts, with these statements in its network.</summary>
    public static string Carts(string statements, string name = "Carts") => $$"""
        agent Cart{{name}}(mass = 1) {
            state position, speed
            input force
            disturbance wind, jitter
            der(position) = speed
            der(speed) = (force + wind) / mass
            measure seen = position + 0.1 * jitter
            output place = position
            effort = 1
        }

        network {{name}} {
            {{statements.Replace("Cart(", $"Cart{name}(", StringComparison.Ordinal)}}
            follow ramp
        }

        """;
}
