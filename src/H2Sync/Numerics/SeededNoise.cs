namespace H2Sync.Numerics;

/// <summary>The same irregular numbers on every runtime (SplitMix64), for start vectors and perturbations.</summary>
internal sealed class SeededNoise(ulong seed = 0)
{
    public const ulong Increment = 0x9E3779B97F4A7C15;

    private ulong state = seed;

    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    /// <summary>Uniform in [0, 1), for a caller that keeps the state itself.</summary>
    public static double Uniform(ref ulong state) => (Mix(state += Increment) >> 11) * Rounding.Unit;

    /// <summary>Uniform in [0, 1).</summary>
    public double Next() => Uniform(ref state);

    /// <summary>Entries uniform in [-1, 1).</summary>
    public double[] Vector(int size)
    {
        double[] vector = new double[size];
        for (int i = 0; i < size; i++)
        {
            vector[i] = 2 * Next() - 1;
        }

        return vector;
    }
}
