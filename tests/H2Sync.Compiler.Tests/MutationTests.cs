using H2Sync.Compiler.Diagnostics;
using Xunit.Abstractions;

namespace H2Sync.Compiler.Tests;

public class MutationTests(ITestOutputHelper output)
{
    private static readonly int Count = Mutator.Count;

    [Fact]
    public void The_samples_are_valid() => Assert.All(Samples.Texts, text => Assert.False(Models.Compile(text, Samples.Files).HasErrors));

    [Fact]
    public void A_mutated_model_gives_a_design_or_diagnostics_and_never_an_exception()
    {
        var cache = new DesignCache();
        int refused = 0;
        for (int seed = 0; seed < Count; seed++)
        {
            var mutator = new Mutator(seed);
            bool inOtherFiles = seed % 10 == 0;
            string text = inOtherFiles ? Samples.Texts[0] : mutator.Mutate(mutator.Pick(Samples.Texts));
            (string, string)[] files =
                [.. Samples.Files.Select((file, i) => inOtherFiles && i == seed % 3 ? (file.Name, mutator.Mutate(file.Text)) : file)];
            try
            {
                Compilation compilation = ModelCompiler.Compile(Models.Source(text), new MemoryHost(files), withinBudgetOnly: true, cache);
                refused += compilation.HasErrors ? 1 : 0;
                AssertSound(compilation);
            }
            catch (Exception error)
            {
                Assert.Fail($"Seed {seed}: {error}\n{text}\n{string.Join("\n", files)}");
            }
        }

        output.WriteLine($"{refused} of {Count} mutations have errors.");
        Assert.InRange(refused, Count / 2, Count * 9 / 10);
    }

    private static void AssertSound(Compilation compilation)
    {
        // Nothing fails in silence.
        Assert.True(compilation.HasErrors || compilation.File.Agents.All(agent => !agent.HasErrors));
        Assert.True(compilation.HasErrors || compilation.Networks.All(network => double.IsFinite(network.Design?.Cost ?? double.NaN)));
        foreach (Diagnostic diagnostic in compilation.Diagnostics)
        {
            Assert.DoesNotContain(diagnostic.Message, char.IsControl);
            Assert.All(
                diagnostic.Fixes.SelectMany(fix => fix.Edits).Select(edit => edit.Span)
                    .Concat(diagnostic.Related.Select(related => related.Span)).Append(diagnostic.Span),
                span => Assert.True(span.Start >= 0 && span.Length >= 0 && span.End <= span.File.Text.Length));
        }
    }
}
