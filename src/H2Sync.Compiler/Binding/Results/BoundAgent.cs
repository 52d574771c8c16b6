using H2Sync.Numerics;
using H2Sync.Transfer;

namespace H2Sync.Compiler.Binding;

internal sealed record BoundParameter(string Name, double? Default, SourceSpan Span)
{
    /// <summary>Its name as a message gives it.</summary>
    public string Label { get; } = $"'{Name}'";
}

/// <summary>The range of an input. An end without a limit is an infinite constant.</summary>
internal readonly record struct BoundLimit(Operand Minimum, Operand Maximum);

/// <summary>An agent, bound once for all values of its parameters.</summary>
internal sealed class BoundAgent
{
    private FlatMatrix?[]? constantMatrices;
    private bool? hasRuntimeValues;
    private Tuning? constantTuning;

    public required string Name { get; init; }

    /// <summary>Its file's namespace, else the host's; empty for the global one.</summary>
    public required string Namespace { get; init; }

    /// <summary>Its name in its declaration.</summary>
    public required SourceSpan Span { get; init; }

    /// <summary>The whole declaration, up to its closing brace.</summary>
    public required SourceSpan Extent { get; init; }

    /// <summary>The comment right above it, without comment marks; empty if there is none.</summary>
    public required string Documentation { get; init; }

    /// <summary>If so, its matrices are placeholders, and its sizes the best guess.</summary>
    public required bool HasErrors { get; init; }

    /// <summary>The parameters of its tape: one for a number, and one for each entry of a matrix.</summary>
    public required IReadOnlyList<BoundParameter> Parameters { get; init; }

    /// <summary>The parameters as they are declared.</summary>
    public IReadOnlyList<DeclaredParameter> Signature { get; init; } = [];

    /// <summary>
    /// Whether it was bound for the numbers of one node, whose transfer function has a lower order than most.
    /// </summary>
    public bool HasFixedValues { get; init; }

    /// <inheritdoc cref="Realizer.Varying"/>
    public IReadOnlyList<Rational> TransferFunctions { get; init; } = [];

    public required SignalNames StateNames { get; init; }

    public required SignalNames InputNames { get; init; }

    public required SignalNames DisturbanceNames { get; init; }

    public required SignalNames MeasurementNames { get; init; }

    public required SignalNames OutputNames { get; init; }

    public SignalUnits Units { get; init; } = SignalUnits.None;

    /// <summary>Whether every unit in its model is plain SI, which holds too if there is none.</summary>
    public bool HasOnlySI { get; init; } = true;

    /// <summary>Whether its units have changed some number, so that only its formulas give its matrices.</summary>
    public bool IsConverted { get; init; }

    public required Tape Tape { get; init; }

    /// <summary>For an agent from C#, the conditions on its parameters without which its code fails.</summary>
    public IReadOnlyList<Operand> Requirements { get; init; } = [];

    /// <summary>The seven matrices, in the order of <see cref="MatrixNames"/>.</summary>
    public required IReadOnlyList<OperandMatrix> Matrices { get; init; }

    public IReadOnlyList<BoundSetting> Settings { get; init; } = [];

    /// <summary>The value of each matrix and setting that is given, by name.</summary>
    public IReadOnlyDictionary<string, SourceSpan> SettingSpans { get; init; } = new Dictionary<string, SourceSpan>();

    public IReadOnlyList<RangeFormula> Tolerances { get; init; } = [];

    /// <summary>What a proof over the tolerances needs; null without any.</summary>
    public PlantFormulas? Formulas => Tolerances.Count == 0 ? null : field ??= new PlantFormulas(
        Tape,
        [.. Matrices.Select(matrix => new MatrixFormula(matrix.Rows, matrix.Columns, matrix.Entries))],
        Tolerances);

    /// <summary>A range per input, or empty where no input is limited.</summary>
    public IReadOnlyList<BoundLimit> Limits { get; init; } = [];

    /// <summary>All that is declared inside it, its parameters first.</summary>
    public IReadOnlyList<Symbol> Symbols { get; init; } = [];

    /// <summary>The names that it uses and nothing declares.</summary>
    public IReadOnlyList<string> UnknownNames { get; init; } = [];

    /// <summary>The settings that depend on parameters.</summary>
    public BoundSetting[] VaryingSettings => field ??= [.. Settings.Where(setting => !setting.Operands.IsConstant)];

    public IReadOnlyList<string> ParameterNames => field ??= [.. Parameters.Select(parameter => parameter.Name)];

    public IReadOnlyList<string> DeclaredNames => field ??= [.. Signature.Select(parameter => parameter.Name)];

    public static IReadOnlyList<string> MatrixNames { get; } = ["A", "B", "E", "C1", "D1", "C2", "D2"];

    public OperandMatrix A => Matrices[0];

    public OperandMatrix B => Matrices[1];

    public OperandMatrix E => Matrices[2];

    public OperandMatrix C1 => Matrices[3];

    public OperandMatrix D1 => Matrices[4];

    public OperandMatrix C2 => Matrices[5];

    public OperandMatrix D2 => Matrices[6];

    /// <summary>Whether some value is known only at run time, so that it cannot be instantiated.</summary>
    public bool HasRuntimeValues => hasRuntimeValues ??=
        Matrices.Any(matrix => matrix.HasUnknown)
        || Settings.Any(setting => setting.Operands.HasUnknown)
        || Tolerances.Any(range => range.Minimum.IsUnknown || range.Maximum.IsUnknown)
        || Limits.Any(limit => limit.Minimum.IsUnknown || limit.Maximum.IsUnknown);

    /// <summary>The plant alone, for which the settings need not be valid.</summary>
    /// <param name="arguments">The values of the real machine.</param>
    /// <param name="nominal">Those of its model, whose states it has.</param>
    public Plant ActualPlant(ReadOnlySpan<double> arguments, ReadOnlySpan<double> nominal)
    {
        double[] results = new double[Tape.Instructions.Count];
        Tape.WithFixedScales(nominal).Run(arguments, results);
        return PlantAt(arguments, results);
    }

    /// <summary>What its transfer functions turn out to be for one value of each parameter.</summary>
    public TransferFinding ExamineTransfer(double[] arguments)
    {
        double[] results = new double[Tape.Instructions.Count];
        Tape.Run(arguments, results);
        bool isDiscrete = Settings.Any(setting => setting.Setting == Setting.Period);
        TransferFinding[] findings =
        [
            .. TransferFunctions.Select(each => each.Examine(operand => operand.Read(arguments, results), isDiscrete)),
        ];
        return new TransferFinding(Array.Find(findings, finding => finding.Fault is not null).Fault)
        {
            IsReducible = findings.Any(finding => finding.IsReducible),
        };
    }

    /// <summary>The agent for one value of each parameter, and what the tape gives for those.</summary>
    /// <exception cref="ArgumentException">A setting or a limit is out of range; the binder has ruled that out for a network's nodes.</exception>
    public AgentModel Instantiate(ReadOnlySpan<double> arguments, ReadOnlySpan<double> results)
    {
        var model = new AgentModel(PlantAt(arguments, results))
        {
            Name = Name,
            StateNames = StateNames,
            InputNames = InputNames,
            DisturbanceNames = DisturbanceNames,
            MeasurementNames = MeasurementNames,
            OutputNames = OutputNames,
            Units = Units,
            Tuning = ReadTuning(arguments, results),
            Uncertainty = Formulas is null ? null : new Uncertainty(Formulas, arguments.ToArray()),
        };
        return Limits.Count == 0 ? model : model with { InputLimits = ReadLimits(arguments, results) };
    }

    private Plant PlantAt(ReadOnlySpan<double> arguments, ReadOnlySpan<double> results)
    {
        // Matrices that no parameter enters are shared by all nodes.
        FlatMatrix?[] shared = constantMatrices ??= [.. Matrices.Select(matrix => matrix.IsConstant ? matrix.Read() : (FlatMatrix?)null)];
        return new Plant(
            shared[0] ?? A.Read(arguments, results),
            shared[1] ?? B.Read(arguments, results),
            shared[2] ?? E.Read(arguments, results),
            shared[3] ?? C1.Read(arguments, results),
            shared[4] ?? D1.Read(arguments, results),
            shared[5] ?? C2.Read(arguments, results),
            shared[6] ?? D2.Read(arguments, results));
    }

    // The settings that no parameter enters are shared by all nodes.
    private Tuning ReadTuning(ReadOnlySpan<double> arguments, ReadOnlySpan<double> results)
    {
        Tuning tuning = constantTuning ??= Settings
            .Where(setting => setting.Operands.IsConstant)
            .Aggregate(Tuning.OfAgent, (earlier, setting) => earlier.With(setting.Setting, setting.Read([], [])));
        foreach (BoundSetting setting in VaryingSettings)
        {
            tuning = tuning.With(setting.Setting, setting.Read(arguments, results));
        }

        return tuning;
    }

    private InputLimit[] ReadLimits(ReadOnlySpan<double> arguments, ReadOnlySpan<double> results)
    {
        var limits = new InputLimit[Limits.Count];
        for (int i = 0; i < limits.Length; i++)
        {
            limits[i] = new InputLimit(Limits[i].Minimum.Read(arguments, results), Limits[i].Maximum.Read(arguments, results));
        }

        return limits;
    }
}
