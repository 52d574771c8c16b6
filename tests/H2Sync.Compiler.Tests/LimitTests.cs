using H2Sync.Compiler.Binding;
using H2Sync.Compiler.Checks;
using H2Sync.Compiler.Diagnostics;
using static H2Sync.Compiler.Tests.Models;

namespace H2Sync.Compiler.Tests;

public class LimitTests
{
    private const int Many = 100_000;

    [Theory]
    [InlineData("(", ")")]
    [InlineData("[", "]")]
    [InlineData("[[1], ", "]")]
    [InlineData("-", "")]
    [InlineData("", "'")]
    [InlineData("sqrt(", ")")]
    [InlineData("2^(", ")")]
    [InlineData("np.zeros((", "))")]
    public void Deep_nesting_is_refused_on_a_small_stack(string before, string after) =>
        AssertRefused($"let x = {Repeat(before, Many)}1{Repeat(after, Many)}", "nested");

    [Fact]
    public void Nesting_at_the_limit_fits_a_small_stack_at_the_end_of_the_longest_chain_of_imports()
    {
        string deepest = $"let x = {Repeat("abs(1 + 1 * ", Limits.Nesting - 1)}1{Repeat(")", Limits.Nesting - 1)}";
        Assert.Empty(OnSmallStack("import \"1\"", Chain(Limits.ImportDepth, deepest)).Diagnostics);
        AssertRefused("import \"1\"", "32 levels", Chain(Limits.ImportDepth + 1, deepest));
    }

    [Fact]
    public void A_long_sum_is_not_nesting() =>
        Assert.Equal(Many + 1, OnSmallStack(Network($"node a = Cart(1); gamma = 1{Repeat(" + 1", Many)}")).Networks[0].Settings.Gamma);

    [Theory]
    [InlineData("let x = eye(1e9)", "1,000 rows")]
    [InlineData("let x = kron(eye(100), eye(100))", "10000x10000")]
    [InlineData("let x = ones(1000) * ones(1000)", "work")]
    [InlineData("agent G(p) { A = (p * ones(600) + diag(ones(1, 600)))^64 }", "work")]
    public void Huge_matrices_are_refused(string text, string words) => AssertRefused(text, words);

    [Theory]
    [InlineData("node c[i in 1..1e300] = Cart(i)", "2,000,000 nodes")]
    [InlineData("node c[i in 1..10000] = Cart(1); graph complete", "20,000,000 links")]
    [InlineData("node c[i in 1..2] = Cart(1); link c[1] -- c[2] for i in 1..2000000000", "20,000,000 links")]
    public void Huge_networks_are_refused(string statements, string words) => AssertRefused(Network(statements), words);

    [Fact]
    public void Work_is_bounded_in_total() => AssertRefused(Lines(1000, i => $"let x{i} = zeros(1000)"), "work");

    [Fact]
    public void A_file_that_is_too_long_is_refused_unread()
    {
        using var folder = new TemporaryFolder();
        using (FileStream file = File.Create(folder.PathOf("big.h2net")))
        {
            file.SetLength(Limits.FileLength + 1L);
        }

        Diagnostic error = Assert.Single(Binder.Bind(SourceFile.Read(folder.PathOf("big.h2net")), new FileSystemHost()).Diagnostics);
        Assert.Contains("128 MB", error.Message);
    }

    [Theory]
    [InlineData("let x{0} = missing{0}")]
    [InlineData("let x{0} = $")]
    public void Errors_stop_after_a_hundred(string line)
    {
        IReadOnlyList<Diagnostic> errors = Bind(Lines(Many, i => line.Replace("{0}", Invariant.Integer(i)))).Diagnostics;
        Assert.Equal((Limits.Errors + 1, "H2S210"), (errors.Count, errors[^1].Descriptor.Id));
    }

    [Fact]
    public void A_million_distinct_nodes_are_within_the_limits() =>
        Assert.Equal(1_000_000, ModelOf(Network("node c[i in 1..1000000] = Cart(i); link c[i] -- c[i + 1] for i in 1..999999")).Nodes.Count);

    // Allocation is a count of work that does not depend on the machine's load.
    [Fact]
    public void Ten_times_the_listed_nodes_and_links_allocate_at_most_twelve_times_as_much()
    {
        static long Allocated(int count)
        {
            string text = Network(Lines(count, i => $"node n{i} = Cart(mass: {i + 1})") + Lines(count - 1, i => $"link n{i} -- n{i + 1}"));
            long before = GC.GetAllocatedBytesForCurrentThread();
            Assert.Equal(count - 1, ModelOf(text).Links.Count);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.InRange((double)Allocated(Many / 2) / Allocated(Many / 20), 5, 12);
    }

    [Fact]
    public void Cancellation_stops_binding() =>
        Assert.Throws<OperationCanceledException>(() => Binder.Bind(Source(Cart), new MemoryHost(), new CancellationToken(canceled: true)));

    [Theory]
    [InlineData("node c[i in 1..1000] = Cart(i); graph cycle", true)]
    [InlineData("node c[i in 1..10000] = Cart(1); graph cycle", true)]
    [InlineData("node c[i in 1..10000] = Cart(i); graph cycle", false)]
    [InlineData("node c[i in 1..10001] = Cart(1); graph cycle", false)]
    public void The_budget_counts_distinct_nodes(string statements, bool isCovered) =>
        Assert.Equal(isCovered, DesignBudget.Covers(ModelOf(Network(statements))));

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static string Lines(int count, Func<int, string> line) => string.Concat(Enumerable.Range(0, count).Select(i => line(i) + "\n"));

    private static (string, string)[] Chain(int files, string last) =>
        [.. Enumerable.Range(1, files).Select(i => (Invariant.Integer(i), i == files ? last : $"import \"{i + 1}\""))];

    private static void AssertRefused(string text, string words, params (string, string)[] files)
    {
        Diagnostic error = Assert.Single(OnSmallStack(text, files).Diagnostics);
        Assert.Equal("H2S210", error.Descriptor.Id);
        Assert.Contains(words, error.Message);
        Assert.Contains("limit", error.Message);
    }

    // Half of the 1 MB that threads get on Windows; the rest is the host's.
    private static BoundFile OnSmallStack(string text, params (string, string)[] files)
    {
        var binding = new Task<BoundFile>(() => Bind(text, files));
        new Thread(binding.RunSynchronously, maxStackSize: 512 * 1024).Start();
        return binding.WaitAsync(Timeout.InfiniteTimeSpan).GetAwaiter().GetResult();
    }
}
