using H2Sync.Laws;
using H2Sync.Numerics;
using H2Sync.Protocols;
using H2Sync.Sampling;

namespace H2Sync.Compiler.Emit.Controllers.Step;

/// <summary>
/// The rounded coefficients of a unit. Those that all its nodes share are literals; the rest form a table with a row per distinct node.
/// </summary>
internal sealed class GainTable
{
    // Past this many products, straight-line code is bigger than a table and no faster.
    private const int MaxUnrolled = 400;

    private readonly Precision precision;
    private readonly List<(SampledAgent Gains, AgentModel Agent, IReadOnlyList<double> Offset)> distinct = [];
    private readonly List<double[]> columns = [];
    private readonly ControlLaw[] laws;
    private readonly int[] rowOfNode;
    private readonly CoefficientMatrix[] coefficients;

    public GainTable(SampledDesign design, IReadOnlyList<int> nodes)
    {
        precision = design.Precision;
        Dictionary<(SampledAgent, string), int> known = [];
        rowOfNode = [.. nodes.Select(RowOf)];

        // Nodes of one agent may differ in their latency, and in the modes that they reject.
        LawShape shape = distinct.Aggregate(default(LawShape), (union, row) => union.Union(row.Gains.Shape));
        shape = shape with { HasOffset = nodes.Any(design.Network.Offsets.ContainsKey) };
        laws = [.. distinct.Select(row => row.Gains.LawWith(shape))];
        Law = laws[0];
        if (laws.Skip(1).Any(law => !law.Signals.SequenceEqual(Law.Signals)))
        {
            throw new InvalidOperationException("Nodes that share code must have laws that differ in numbers alone.");
        }

        UsesLoops = Law.Gains.Sum(matrix => Array.FindAll(matrix.Data, entry => entry != 0).Length) > MaxUnrolled;
        coefficients = [.. Enumerable.Range(0, Law.Gains.Count).Select(index => Add(new Gain(index)))];
        Limits = [.. Enumerable.Range(0, Law.Input.Size).Select(AddLimit)];
        NodeOffset = [.. Enumerable.Range(0, Law.OffsetSize).Select(AddOffset)];

        int RowOf(int node)
        {
            AgentModel agent = design.Network.Nodes[node].Agent;
            string limits = string.Join(" ", agent.InputLimits.Select(limit => $"{Invariant.Exact(limit.Minimum)} {Invariant.Exact(limit.Maximum)}"));
            IReadOnlyList<double> offset = design.Network.OffsetAt(node);
            string numbers = $"{limits} at {string.Join(" ", offset.Select(Invariant.Exact))}";
            if (!known.TryGetValue((design.Agents[node], numbers), out int row))
            {
                known[(design.Agents[node], numbers)] = row = distinct.Count;
                distinct.Add((design.Agents[node], agent, offset));
            }

            return row;
        }
    }

    /// <summary>If so, every matrix stands whole in the table.</summary>
    public bool UsesLoops { get; }

    /// <summary>The law of the first node. Those of the others have the same stages.</summary>
    public ControlLaw Law { get; }

    /// <summary>For each input its limits, null where there is none, and the value within them that is nearest to zero.</summary>
    public IReadOnlyList<(Coefficient? Minimum, Coefficient? Maximum, Coefficient Resting)> Limits { get; }

    /// <summary>The entries of <see cref="ControlLaw.Offset"/>.</summary>
    public IReadOnlyList<Coefficient> NodeOffset { get; }

    public long Length => (long)distinct.Count * columns.Count;

    /// <summary>Whether nodes differ in where their gains begin.</summary>
    public bool HasOffsets => distinct.Count > 1 && columns.Count > 0;

    public IEnumerable<double> Values => Enumerable.Range(0, distinct.Count).SelectMany(row => columns.Select(column => column[row]));

    public IEnumerable<int> Offsets => rowOfNode.Select(row => row * columns.Count);

    public CoefficientMatrix this[Gain gain] => coefficients[gain.Index];

    private CoefficientMatrix Add(Gain gain)
    {
        FlatMatrix[] matrices = Array.ConvertAll(laws, law => law[gain]);
        var entries = new Coefficient[matrices[0].Data.Length];
        for (int entry = 0; entry < entries.Length; entry++)
        {
            double[] values = new double[matrices.Length];
            for (int row = 0; row < values.Length; row++)
            {
                values[row] = precision.Round(matrices[row].Data[entry]);
            }

            entries[entry] = Add(values, mayBeLiteral: !UsesLoops);
        }

        return new CoefficientMatrix(matrices[0].Rows, matrices[0].Columns, entries);
    }

    private Coefficient Add(double[] values, bool mayBeLiteral = true)
    {
        if (mayBeLiteral && (values.Length == 1 || Array.TrueForAll(values, value => value == values[0])))
        {
            return new Coefficient(values[0]);
        }

        columns.Add(values);
        return new Coefficient(0, columns.Count - 1);
    }

    private Coefficient AddOffset(int output) => Add([.. distinct.Select(row => precision.Round(row.Offset[output]))]);

    private (Coefficient?, Coefficient?, Coefficient) AddLimit(int input)
    {
        InputLimit[] limits = [.. distinct.Select(row => row.Agent.InputLimits.Count == 0 ? InputLimit.None : row.Agent.InputLimits[input])];
        double[] minima = Array.ConvertAll(limits, limit => -precision.RoundDown(-limit.Minimum));
        double[] maxima = Array.ConvertAll(limits, limit => precision.RoundDown(limit.Maximum));
        return (
            Array.TrueForAll(limits, limit => double.IsInfinity(limit.Minimum)) ? null : Add(minima),
            Array.TrueForAll(limits, limit => double.IsInfinity(limit.Maximum)) ? null : Add(maxima),
            Add([.. minima.Zip(maxima, (minimum, maximum) => Math.Max(minimum, Math.Min(maximum, 0)))]));
    }
}
