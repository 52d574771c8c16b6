using System.Runtime.CompilerServices;

namespace H2Sync.Numerics;

/// <summary>How the runtime is to compile a method.</summary>
internal static class Compile
{
    /// <summary>
    /// For the inner loops of the generator, which has often ended before the runtime would optimize them. The modern
    /// build leaves them alone, as the flag would keep them from being compiled ahead of time.
    /// </summary>
    public const MethodImplOptions Kernel =
#if NET
        default;
#else
        (MethodImplOptions)512; // AggressiveOptimization, which .NET Framework passes over.
#endif
}
