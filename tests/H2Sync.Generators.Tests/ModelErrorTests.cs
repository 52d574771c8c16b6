using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace H2Sync.Generators.Tests;

/// <summary>Mistakes in .h2net files, as a build shows them.</summary>
public partial class ModelErrorTests
{
    public static TheoryData<string> Cases => [.. Directory.GetFiles(Repository.ErrorCase("")).Select(file => Path.GetFileName(file))];

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task One_mistake_gives_one_error_on_its_line_and_no_CSharp_errors(string file)
    {
        string[] lines = File.ReadAllLines(Repository.ErrorCase(file));
        Build build = await new TestProject().With(file, string.Join('\n', lines))
            .WithProbe("Carts.Protocol protocol = Carts.Design(); return (protocol.Cost, new Cart(1), default(Cart.State));").BuildAsync();

        Assert.Empty(build.CSharpProblems);
        int line = Array.FindIndex(lines, Marker().IsMatch);
        if (line < 0)
        {
            Assert.Empty(build.Problems);
            return;
        }

        Diagnostic error = Assert.Single(build.Problems);
        Assert.Equal((DiagnosticSeverity.Error, line), (error.Severity, error.Location.GetLineSpan().StartLinePosition.Line));
        Assert.EndsWith(file, error.Location.GetLineSpan().Path, StringComparison.Ordinal);
        Assert.All(
            Marker().Match(lines[line]).Groups[1].Value.Split(", "),
            word => Assert.Contains(word, error.GetMessage(CultureInfo.InvariantCulture), StringComparison.OrdinalIgnoreCase));
    }

    [Fact]
    public async Task A_model_with_errors_keeps_its_controllers_but_never_runs()
    {
        Build build = await new TestProject().With("m.h2net", Samples.Cart.Edit("[0; 1 / mass]", "[0; 0; 1 / mass]") + Samples.Carts)
            .WithProbe("_ = default(Carts.LightController); return Carts.Design().Heavy.F;").BuildAsync();

        Assert.Equal("H2S104", Assert.Single(build.Problems).Id);
        Assert.Contains("had errors", Assert.Throws<H2SyncException>(() => build.RunAnyway<object>()).Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_error_in_an_imported_file_is_reported_once()
    {
        Build build = await new TestProject()
            .With("cart.h2net", Samples.Cart.Edit("1 / mass", "1 / mas"))
            .With("a.h2net", "import \"cart.h2net\"\n" + Samples.Carts)
            .With("b.h2net", "import \"cart.h2net\"\n" + Samples.Carts.Edit("Carts", "Others"))
            .BuildAsync();

        Assert.EndsWith("cart.h2net", Assert.Single(build.Problems).Location.GetLineSpan().Path, StringComparison.Ordinal);
        Assert.Empty(build.CSharpProblems);
    }

    [Fact]
    public async Task Seeded_mutations_never_break_the_generator_or_its_output()
    {
        string[] pieces = [.. Pieces().Matches(File.ReadAllText(Repository.DesignCase("platoon.h2net"))).Select(match => match.Value)];
        var random = new Random(2);
        for (int round = 0; round < 120; round++)
        {
            string[] mutated = [.. pieces];
            for (int edit = 0; edit < 2; edit++)
            {
                mutated[random.Next(pieces.Length)] = random.Next(3) == 0 ? "" : pieces[random.Next(pieces.Length)];
            }

            Build build = await new TestProject().With("m.h2net", string.Concat(mutated)).BuildAsync();
            Diagnostic[] faults = [.. build.Diagnostics.Where(each => !each.Id.StartsWith("H2S", StringComparison.Ordinal)), .. build.CSharpProblems];
            Assert.True(faults.Length == 0, $"{faults.FirstOrDefault()}\n{string.Concat(mutated)}");
        }
    }

    [GeneratedRegex("// error: (.*)$")]
    private static partial Regex Marker();

    [GeneratedRegex(@"(\w+|\S|\n) *")]
    private static partial Regex Pieces();
}
