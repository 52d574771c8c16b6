using static H2Sync.Numerics.SeededNoise;

namespace H2Sync.Simulation;

/// <summary>
/// SplitMix64, started from a seed and two keys. Each node and each message has a stream of its own, so no draw depends on
/// the order of the work or on the number of threads.
/// </summary>
internal struct RandomStream(int seed, long firstKey, long secondKey)
{
    private ulong state = Mix(Mix(Mix((ulong)seed + Increment) + (ulong)firstKey) + (ulong)secondKey);

    public static RandomStream ForNoise(int seed, int node) => new(seed, -1, node);

    public static RandomStream ForInitialValues(int seed) => new(seed, -2, 0);

    /// <summary>Uniform in [0, 1).</summary>
    public double NextUniform() => Uniform(ref state);

    /// <summary>Standard normal, by Marsaglia's polar method.</summary>
    public double NextNormal()
    {
        while (true)
        {
            double x = 2 * NextUniform() - 1, y = 2 * NextUniform() - 1, square = x * x + y * y;
            if (square is > 0 and < 1)
            {
                return x * Math.Sqrt(-2 * Math.Log(square) / square);
            }
        }
    }
}
