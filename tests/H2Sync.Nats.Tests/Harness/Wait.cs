using System.Diagnostics;

namespace H2Sync.Nats.Tests.Harness;

internal static class Wait
{
    // Only a guard against a hang: no test measures time.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(4);

    /// <summary>Waits for a condition. If it never holds, the test fails with the evidence.</summary>
    public static async Task UntilAsync(Func<bool> condition, object? evidence = null)
    {
        long start = Stopwatch.GetTimestamp();
        while (!condition())
        {
            if (Stopwatch.GetElapsedTime(start) > Patience)
            {
                throw new TimeoutException($"The condition never held.\n{evidence}");
            }

            await Task.Delay(50);
        }
    }
}
