#if NET
using System.Runtime.InteropServices;
#endif

namespace H2Sync.Simulation;

/// <summary>How long the frames of a run stay valid, which decides where they are stored.</summary>
internal enum FrameUse
{
    /// <summary>Until the next frame, which takes its place.</summary>
    Passing,

    /// <summary>For as long as the caller holds each.</summary>
    Separate,

    /// <summary>All are kept, so they share one array.</summary>
    Kept,
}

/// <summary>Memory for frames. It is not cleared, as a frame is written whole.</summary>
internal static class FrameMemory
{
    public static IEnumerable<ArraySegment<double>> Slots(FrameUse use, int size, int count)
    {
        double[]? shared = use == FrameUse.Separate ? null : Allocate(use == FrameUse.Kept ? checked(size * count) : size);
        for (int index = 0; index < count; index++)
        {
            yield return new ArraySegment<double>(shared ?? Allocate(size), use == FrameUse.Kept ? index * size : 0, size);
        }
    }

#if NET
    private const int HugePageBytes = 2 << 20;
    private const int AdviseHugePages = 14;

    // Touching fresh memory 4 KB at a time can take several times as long as the simulation. The advice is only a hint, and may be refused.
    private static unsafe double[] Allocate(int length)
    {
        double[] memory = GC.AllocateUninitializedArray<double>(length);
        if (OperatingSystem.IsLinux() && length >= 2 * HugePageBytes / sizeof(double))
        {
            fixed (double* first = memory)
            {
                nuint start = ((nuint)first + HugePageBytes - 1) / HugePageBytes * HugePageBytes;
                _ = Advise(start, ((nuint)(first + length) - start) / HugePageBytes * HugePageBytes, AdviseHugePages);
            }
        }

        return memory;
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Advise(nuint start, nuint length, int advice);
#else
    private static double[] Allocate(int length) => new double[length];
#endif
}
