using H2Sync.Numerics;
using H2Sync.Sampling;

namespace H2Sync.Compiler.Emit.Controllers.Step;

/// <summary>Pid and Gammad without the entries that are only round-off, each of which would cost a board code and time.</summary>
/// <remarks>
/// An entry is judged by its share of <c>(Gammad - F Pid) v</c>, which does not depend on the units of states, inputs or reference.
/// </remarks>
internal static class Feedforward
{
    private const double Negligible = 1e-14;

    public static FlatMatrix Pid(SampledAgent agent)
    {
        FlatMatrix pid = agent.Pid.Copy(), scales = Scales(agent);
        for (int j = 0; j < pid.Columns; j++)
        {
            // A state that no input reads must still get its value when a node joins.
            double largest = Enumerable.Range(0, pid.Rows).Max(i => Math.Abs(pid[i, j]));
            for (int i = 0; i < pid.Rows; i++)
            {
                double size = Math.Abs(pid[i, j]);
                bool movesNoInput = Enumerable.Range(0, scales.Rows).All(k => Math.Abs(agent.F[k, i]) * size <= Negligible * scales[k, j]);
                if (movesNoInput && size <= Negligible * largest)
                {
                    pid[i, j] = 0;
                }
            }
        }

        return pid;
    }

    public static FlatMatrix Gammad(SampledAgent agent) => new(
        agent.Gammad.Rows,
        agent.Gammad.Columns,
        [.. agent.Gammad.Data.Zip(Scales(agent).Data, (entry, scale) => Math.Abs(entry) <= Negligible * scale ? 0 : entry)]);

    // |Gammad| + |F| |Pid|
    private static FlatMatrix Scales(SampledAgent agent) => Absolute(agent.Gammad).AddProduct(1, Absolute(agent.F), Absolute(agent.Pid));

    private static FlatMatrix Absolute(FlatMatrix matrix) => new(matrix.Rows, matrix.Columns, Array.ConvertAll(matrix.Data, Math.Abs));
}
