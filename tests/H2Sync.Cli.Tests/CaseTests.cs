using System.Text.Json;
using System.Text.RegularExpressions;

namespace H2Sync.Cli.Tests;

/// <summary>The models of tests/cases, against results computed in SciPy and the errors that they are marked with.</summary>
public sealed partial class CaseTests
{
    public static TheoryData<string> DesignCases => Names("tests/cases/design");

    public static TheoryData<string> ErrorCases => Names("tests/cases/errors");

    [Theory]
    [MemberData(nameof(DesignCases))]
    public async Task Each_design_matches_its_reference(string name)
    {
        JsonElement actual = await Tool.JsonAsync("design", Repository.DesignCase(name + ".h2net"));
        Assert.Equal(1, actual.GetProperty("version").GetInt32());
        AssertHolds(Reference(name).GetProperty("networks"), actual.GetProperty("networks"), "networks");
    }

    [Theory]
    [MemberData(nameof(DesignCases))]
    public async Task Each_run_ends_on_its_reference_outputs(string name)
    {
        foreach (JsonProperty reference in Reference(name).EnumerateObject().Where(member => member.Name.EndsWith("inalOutputs", StringComparison.Ordinal)))
        {
            string[] mode = reference.Name == "sampledFinalOutputs" ? ["--sampled"] : [];
            JsonElement run = await Tool.JsonAsync(["simulate", Repository.DesignCase(name + ".h2net"), "--scenario", "Start", .. mode]);
            JsonElement[] outputs = [.. run.GetProperty("nodes").EnumerateArray().Select(node => node.GetProperty("z"))];
            Assert.All(outputs, rows => Assert.Equal(run.GetProperty("t").GetArrayLength(), rows.GetArrayLength()));
            AssertClose([.. Numbers(reference.Value)], [.. outputs.SelectMany(rows => Numbers(rows.EnumerateArray().Last()))], 1e-9, reference.Name);
        }
    }

    [Theory]
    [MemberData(nameof(ErrorCases))]
    public async Task Each_mistake_gets_one_error_on_its_line_with_its_words(string name)
    {
        string path = Repository.ErrorCase(name + ".h2net");
        ShellResult result = await Tool.RunAsync("check", path);
        MatchCollection errors = ErrorLine().Matches(result.Error);
        if (name.StartsWith("valid_", StringComparison.Ordinal))
        {
            Assert.Contains(": ok (Carts, 3 nodes, cost ", result.Succeeded());
            Assert.Empty(errors);
            return;
        }

        (int index, string line) = (await File.ReadAllLinesAsync(path)).Index()
            .Single(numbered => numbered.Item.Contains("// error:", StringComparison.Ordinal));
        Assert.Equal((1, ""), (result.ExitCode, result.Output));
        Match error = Assert.Single(errors);
        Assert.Equal((path, Invariant.Integer(index + 1)), (error.Groups["path"].Value, error.Groups["line"].Value));
        Assert.All(
            line.Split("// error:")[1].Split(',', StringSplitOptions.TrimEntries),
            word => Assert.Contains(word, error.Groups["message"].Value, StringComparison.OrdinalIgnoreCase));
    }

    [GeneratedRegex(@"^(?<path>.+)\((?<line>\d+),\d+\): error H2S\d{3}: (?<message>.+)$", RegexOptions.Multiline)]
    private static partial Regex ErrorLine();

    private static TheoryData<string> Names(string folder) =>
        [.. Directory.GetFiles(Repository.PathOf(folder), "*.h2net").Select(path => Path.GetFileNameWithoutExtension(path)).Order()];

    private static JsonElement Reference(string name) => JsonElement.Parse(File.ReadAllText(Repository.DesignCase(name + ".json")));

    private static IEnumerable<double> Numbers(JsonElement element) =>
        element.ValueKind == JsonValueKind.Array ? element.EnumerateArray().SelectMany(Numbers) : [element.GetDouble()];

    private static void AssertHolds(JsonElement expected, JsonElement actual, string path)
    {
        switch (expected.ValueKind)
        {
            case JsonValueKind.Object:
                Assert.All(expected.EnumerateObject(), member => AssertHolds(member.Value, actual.GetProperty(member.Name), $"{path}.{member.Name}"));
                break;
            case JsonValueKind.String:
                Assert.Equal(expected.GetString(), actual.GetString());
                break;
            case JsonValueKind.Array when expected[0].ValueKind == JsonValueKind.Object:
                Assert.Equal(expected.GetArrayLength(), actual.GetArrayLength());
                Assert.All(expected.EnumerateArray().Zip(actual.EnumerateArray()), pair => AssertHolds(pair.First, pair.Second, path));
                break;
            default:
                Assert.True(expected.ValueKind == JsonValueKind.Number || expected.GetArrayLength() == actual.GetArrayLength(), path);
                AssertClose([.. Numbers(expected)], [.. Numbers(actual)], 1e-7, path);
                break;
        }
    }

    private static void AssertClose(double[] expected, double[] actual, double tolerance, string path)
    {
        Assert.Equal(expected.Length, actual.Length);
        double distance = Math.Sqrt(expected.Zip(actual, (first, second) => Math.Pow(first - second, 2)).Sum());
        double norm = Math.Sqrt(expected.Sum(entry => entry * entry));
        Assert.True(distance <= tolerance * norm, $"{path} is off by {distance / norm} of its norm.");
    }
}
