namespace H2Sync.Simulation;

/// <summary>
/// SplitMix64, started from a seed and two keys. Each node and each message has a stream of its own, so no draw depends on
/// the order of the work or on the number of threads.
/// </summary>
internal struct RandomStream(int seed, long firstKey, long secondKey)
{
    private const ulong Increment = 0x9E3779B97F4A7C15;

    private ulong state = Mix(Mix(Mix((ulong)seed + Increment) + (ulong)firstKey) + (ulong)secondKey);

    public static RandomStream ForNoise(int seed, int node) => new(seed, -1, node);

    public static RandomStream ForInitialValues(int seed) => new(seed, -2, 0);

    /// <summary>Uniform in [0, 1).</summary>
    public double NextUniform() => (Mix(state += Increment) >> 11) * (1.0 / (1L << 53));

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

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
