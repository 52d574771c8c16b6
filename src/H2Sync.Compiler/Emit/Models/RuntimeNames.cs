namespace H2Sync.Compiler.Emit;

/// <summary>The types that generated code names, qualified so that no type of the user's can hide them.</summary>
internal static class RuntimeNames
{
    public const string Root = "global::H2Sync";
    public const string Helpers = Root + ".CompilerServices.GeneratedCode";
    public const string Matrix = "global::MathNet.Numerics.LinearAlgebra.Matrix<double>";
    public const string Cancellation = "global::System.Threading.CancellationToken";
}
