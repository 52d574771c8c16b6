using H2Sync.Cli;
using H2Sync.Compiler.Emit;
using H2Sync.Compiler.Emit.Controllers;

namespace H2Sync.Embedded.Tests;

public sealed class EmitCommandTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    private string[] Written => Directory.Exists(folder.PathOf("out"))
        ? [.. Directory.GetFiles(folder.PathOf("out")).Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal)]
        : [];

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task C_has_a_header_and_a_source_for_each_node_and_no_main()
    {
        (await EmitAsync(Model.TextOf("platoon"), "--lang", "c", "--precision", "single")).Succeeded();

        string[] stems = ["car_1", "car_2", "car_3", "car_4", "leader", "network", "truck"];
        Assert.Equal(stems.SelectMany(stem => new[] { $"platoon_{stem}.c", $"platoon_{stem}.h" }), Written);
        Assert.All(Written, name => Assert.DoesNotContain("main(", Read(name), StringComparison.Ordinal));
        Assert.Contains("float gps;", Read("platoon_network.h"), StringComparison.Ordinal);
        Assert.Contains("Every 0.02 s", Read("platoon_car_2.h"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_models_precision_holds_unless_it_is_replaced()
    {
        string single = Models.Ring.Replace("gamma = 18", "precision = single", StringComparison.Ordinal);

        (await EmitAsync(single, "--lang", "c")).Succeeded();
        Assert.Contains("float y1;", Read("ring_network.h"), StringComparison.Ordinal);
        (await EmitAsync(single, "--lang", "c", "--precision", "double")).Succeeded();
        Assert.Contains("double y1;", Read("ring_network.h"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_large_network_has_files_for_each_agent_or_for_the_one_node_asked_for()
    {
        (await EmitAsync(Models.Crowd, "--lang", "c", "--node", "n41")).Succeeded();
        Assert.Equal(["crowd_n41.c", "crowd_n41.h", "crowd_network.c", "crowd_network.h"], Written);

        Assert.Equal(["network", "cart", "wagon", "leader"], Model.From(Models.Crowd).C.Select(file => file.Name["crowd_".Length..^2]).Distinct());
    }

    [Fact]
    public void A_node_has_the_same_files_alone_as_among_the_others()
    {
        var model = Model.From(Models.Names);

        Assert.All(Enumerable.Range(0, 8), vertex => Assert.Empty(CEmitter.Emit(model.Bound, model.Sampled, model.InfoOf(vertex)).Except(model.C)));
    }

    [Theory]
    [InlineData("sv-SE")]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    public void The_culture_changes_nothing(string culture)
    {
        GeneratedFile[] Files() =>
            [.. new[] { Models.Limited, Models.Names }.Select(text => Model.From(text)).SelectMany(model => model.C.Concat(model.CSharp))];
        GeneratedFile[] expected = Files();

        using var scope = new CultureScope(culture);

        Assert.Equal(expected, Files());
    }

    [FactNeeding("gcc")]
    public async Task Names_from_a_table_stay_text()
    {
        folder.Write("nodes.csv", "name,b,f\n*/ oops,1,1\n<b>&\\,2,2\n??/,3,3\n7 north,1,1\n");
        string text = Models.Ring[..Models.Ring.IndexOf("network", StringComparison.Ordinal)]
            + "network Ring { node d from \"nodes.csv\" = Drive(); graph cycle; S = [0 1; 0 0]; R = [1 1; 0 1]; sample = 0.01 }";

        (await EmitAsync(text, "--lang", "c")).Succeeded();

        Assert.Equal(10, Written.Length);
        IEnumerable<string> sources = Written.Where(name => name.EndsWith('c'));
        (await Shell.RunAsync("gcc", ["-std=c99", .. CProbe.Warnings, "-fsyntax-only", .. sources], folder.PathOf("out"))).Succeeded();
    }

    [Fact]
    public async Task CSharp_compiles_by_itself_for_netstandard_in_CSharp_7()
    {
        (await EmitAsync(
            Models.Large + "\n" + Models.Limited + "\n" + Model.TextOf("platoon"), "--lang", "csharp", "--precision", "single")).Succeeded();
        folder.Write("out/Alone.csproj", """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>netstandard2.0</TargetFramework>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <GenerateDocumentationFile>true</GenerateDocumentationFile>
                <NuGetAudit>false</NuGetAudit>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="System.Memory" Version="4.5.5" />
              </ItemGroup>
            </Project>
            """);

        (await Shell.RunAsync("dotnet", ["build", "--disable-build-servers"], folder.PathOf("out"))).Succeeded();
    }

    [Theory]
    [InlineData("sample = 0.01", "", "--lang c", 1, "sample = 0.01")]
    [InlineData("sample = 0.01", "sample = 3", "--lang c", 1, "works")]
    [InlineData("", "", "--lang rust", 2, "'c' and 'csharp'")]
    [InlineData("", "", "--precision single", 2, "--lang")]
    [InlineData("", "", "--lang c --node n7", 2, "'n5' and 'n6'")]
    [InlineData("", "", "--lang csharp --node n1", 2, "--lang c")]
    public async Task A_refusal_says_why_and_writes_nothing(string before, string after, string options, int exitCode, string words)
    {
        ShellResult result = await EmitAsync(
            before.Length == 0 ? Models.Ring : Models.Ring.Replace(before, after, StringComparison.Ordinal), options.Split(' '));

        Assert.Equal(exitCode, result.ExitCode);
        Assert.Contains(words, result.Error, StringComparison.Ordinal);
        Assert.Empty(Written);
    }

    [Fact]
    public async Task A_file_of_the_users_is_not_overwritten()
    {
        folder.Write("out/ring_n4.c", "int mine;");

        ShellResult result = await EmitAsync(Models.Ring, "--lang", "c");

        Assert.Equal(2, result.ExitCode);
        Assert.Equal(["ring_n4.c"], Written);
        Assert.Equal("int mine;", Read("ring_n4.c"));
    }

    private string Read(string name) => File.ReadAllText(folder.PathOf("out/" + name));

    private async Task<ShellResult> EmitAsync(string model, params string[] options)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        int exitCode = await CommandLine.RunAsync(
            ["emit", folder.Write("model.h2net", model), "-o", folder.PathOf("out"), .. options], new Terminal(output, error));
        return new ShellResult(exitCode, System.Text.Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }
}
