using System.Globalization;
using System.Text.Json;

namespace H2Sync.Cli.Tests;

public sealed class SimulateTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_summary_gives_the_settling_time_the_disagreement_the_peaks_and_the_check_of_the_cost()
    {
        JsonElement run = await Tool.JsonAsync("simulate", Tool.Ring, "--duration", "30");
        string summary = (await Tool.RunAsync("simulate", Tool.Ring, "--duration", "30", "--monte-carlo")).Succeeded();

        Assert.Matches($"settling time +{Invariant.Rounded(run.GetProperty("settlingTime").GetDouble())} s", summary);
        Assert.Matches($"final disagreement +{Invariant.Rounded(run.GetProperty("finalDisagreement").GetDouble())} ", summary);
        Assert.Contains($"|u1| = {Invariant.Rounded(run.GetProperty("nodes")[3].GetProperty("peakInputs")[0].GetDouble())}", summary);
        Assert.Contains("holds the exact cost, 5.852679", summary);
    }

    [Fact]
    public async Task CSV_has_the_names_of_the_signals_and_the_numbers_of_the_JSON()
    {
        string[] call = ["simulate", Repository.DesignCase("platoon.h2net"), "--states", "--intervals", "8"];
        JsonElement run = await Tool.JsonAsync(call), car = run.GetProperty("nodes")[2];
        string[][] rows = [.. (await Tool.RunAsync([.. call, "--format", "csv"])).Succeeded().TrimEnd().Split('\n').Select(line => line.Split(','))];

        Assert.Equal([0, 1, 2, 3, 4, 5, 6, 7, 8], Column("t"));
        Assert.Equal(Entries(car, "z", 0), Column("car[2].place"));
        Assert.Equal(Entries(car, "u", 0), Column("car[2].throttle"));
        Assert.Equal(Entries(car, "x", 1), Column("car[2].x.speed"));
        Assert.Equal(Entries(run.GetProperty("leader"), "z", 0), Column("leader.place"));

        IEnumerable<double> Column(string name) =>
            rows.Skip(1).Select(row => double.Parse(row[Array.IndexOf(rows[0], name)], CultureInfo.InvariantCulture));

        static IEnumerable<double> Entries(JsonElement node, string name, int signal) =>
            node.GetProperty(name).EnumerateArray().Select(row => row[signal].GetDouble());
    }

    [Theory]
    [InlineData("=HYPERLINK(1)", "'=HYPERLINK(1)")]
    [InlineData(" @sum", "' @sum")]
    [InlineData("a,\"b\"", "\"a,\"\"b\"\"\"")]
    [InlineData("car[1].place", "car[1].place")]
    public void A_name_stays_text_in_a_spreadsheet(string name, string field) => Assert.Equal(field, Output.SimulationCsv.Quoted(name));

    [Fact]
    public async Task Without_a_scenario_the_seed_decides_the_start_and_the_nodes_settle()
    {
        string model = folder.Write("carts.h2net", Tool.Carts("node cart[i in 1..4] = Cart(i); graph cycle"));
        JsonElement first = await Tool.JsonAsync("simulate", model);

        Assert.Equal(JsonValueKind.Number, first.GetProperty("settlingTime").ValueKind);
        Assert.Equal(first.GetRawText(), (await Tool.JsonAsync("simulate", model)).GetRawText());
        Assert.NotEqual(Peak(first), Peak(await Tool.JsonAsync("simulate", model, "--seed", "1")));

        static double Peak(JsonElement run) => run.GetProperty("peakDisagreement").GetDouble();
    }

    [Fact]
    public async Task A_sampled_run_of_a_network_without_a_period_says_what_to_add()
    {
        ShellResult result = await Tool.RunAsync("simulate", folder.Write("cart.h2net", Tool.Carts("node a = Cart()")), "--sampled");

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("sample = 0.01", result.Error);
    }

    [Fact]
    public async Task A_model_with_an_error_leaves_the_old_file_as_it_was()
    {
        string output = folder.Write("report.html", "old");

        Assert.Equal(1, (await Tool.RunAsync("report", Repository.ErrorCase("b_rows.h2net"), "-o", output)).ExitCode);
        Assert.Equal("old", await File.ReadAllTextAsync(output));
    }

    [FactNeeding("bash")]
    public async Task An_interrupted_run_leaves_the_old_file_and_nothing_else()
    {
        // Job control keeps the shell from hiding SIGINT from a job in the background.
        const string Script = """
            set -m
            dotnet "$0" simulate "$1" --format csv --duration 1e6 --intervals 1000000000 -o run.csv &
            until [ -s .h2sync-* ] || ! kill -0 $!; do sleep 0.05; done
            kill -INT $!
            wait $!
            """;
        string output = folder.Write("run.csv", "old");

        ShellResult result = await Shell.RunAsync("bash", ["-c", Script, Tool.Assembly, Tool.Ring], folder.Root);

        Assert.Equal(130, result.ExitCode);
        Assert.Contains("Interrupted.", result.Error);
        Assert.Equal([output], Directory.GetFiles(folder.Root));
        Assert.Equal("old", await File.ReadAllTextAsync(output));
    }

    [FactNeeding("bash")]
    public async Task CSV_streams_and_stops_when_its_reader_does()
    {
        const string Script = """set -o pipefail; dotnet "$0" simulate "$1" --format csv --duration 1e9 --intervals 1000000000 | head -3""";

        ShellResult result = await Shell.RunAsync("bash", ["-c", Script, Tool.Assembly, Tool.Ring]);

        Assert.Equal(["t", "0", "1"], result.Succeeded().TrimEnd().Split('\n').Select(line => line.Split(',')[0]));
        Assert.Empty(result.Error);
    }

    [Fact]
    public void The_progress_line_shows_the_share_and_erases_itself()
    {
        using var error = new StringWriter();
        using (var progress = new ProgressLine(new Terminal(Stream.Null, error), "Simulating"))
        {
            progress.Report(0.5);
            progress.Draw();
        }

        Assert.Matches("^\rSimulating \\[#{12}\\.{12}\\] 50%.*\r\e\\[K$", error.ToString());
    }
}
