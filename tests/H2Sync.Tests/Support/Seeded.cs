namespace H2Sync.Tests;

/// <summary>Runs a property for the seeds 0, 1, 2 and so on. H2SYNC_MORE_CASES=100 runs a hundred times as many.</summary>
internal static class Seeded
{
    private static readonly int Multiplier = int.TryParse(Environment.GetEnvironmentVariable("H2SYNC_MORE_CASES"), out int factor) ? factor : 1;

    public static void Check(int cases, Action<Random> property)
    {
        List<string> failures = [];
        for (int seed = 0; seed < cases * Multiplier; seed++)
        {
            if (Record.Exception(() => property(new Random(seed))) is { } failure)
            {
                failures.Add($"Seed {seed}: {failure.Message}");
            }
        }

        Assert.True(failures.Count == 0, $"{failures.Count} of {cases * Multiplier} cases failed.\n{string.Join('\n', failures.Take(3))}");
    }
}
