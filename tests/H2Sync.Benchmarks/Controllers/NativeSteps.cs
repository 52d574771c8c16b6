using System.Runtime.InteropServices;
using H2Sync.Compiler;
using H2Sync.Compiler.Emit;
using H2Sync.Compiler.Emit.Controllers;
using H2Sync.Compiler.Emit.Controllers.C;

namespace H2Sync.Benchmarks;

/// <summary>The loop of <see cref="GeneratedSteps"/> in C, so that no call between the languages is timed.</summary>
internal static class NativeSteps
{
    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate double Loop(int steps);

    /// <summary>Null without gcc.</summary>
    public static Func<int, double>? Build(CompiledNetwork compiled, ControllerInfo node)
    {
        if (Needs.Find("gcc") is not { } gcc)
        {
            return null;
        }

        using var folder = new TemporaryFolder();
        var network = new CNetwork(compiled.Bound, compiled.Design!.Sampled!);
        CAgent agent = network[compiled.Bound.GroupOf(node.Vertex).Agent];
        string name = $"{network.Prefix}_{CNames.Stem(node.Node.Name)}", packet = $"{network.Prefix}_packet";
        var loop = new GeneratedFile("loop.c", $$"""
            #include "{{name}}.h"

            __attribute__((visibility("default"))) double loop(int steps)
            {
                {{name}}_controller controller;
                {{name}}_reset(&controller);
                double sum = 0;
                for (int step = 0; step < steps; step++)
                {
                    {{network.Real}} y = step & 15;
                    {{packet}} inbox[] = { {{string.Join(", ", node.Neighbours.Select(neighbour => $"{{ step, {neighbour.Id}, {{ y, 1 }} }}"))}} };
                    {{agent.Measurement.Type}} measurement = { y };
                    sum += {{name}}_step(&controller, &measurement, inbox, {{node.Neighbours.Count}}).{{agent.Input.Members[0]}};
                }

                return sum;
            }
            """);
        string[] sources =
        [
            .. CEmitter.Emit(compiled.Bound, network.Design, node).Append(loop)
                .Select(file => folder.Write(file.Name, file.Text)).Where(path => path.EndsWith('c')),
        ];

        // Hidden, so that the step is called directly, as in a firmware image.
        Shell.RunAsync(gcc, ["-O2", "-shared", "-fPIC", "-fvisibility=hidden", "-o", "loop.so", .. sources], folder.Root).Result.Succeeded();
        return Marshal.GetDelegateForFunctionPointer<Loop>(NativeLibrary.GetExport(NativeLibrary.Load(folder.PathOf("loop.so")), "loop")).Invoke;
    }
}
