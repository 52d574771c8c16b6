using H2Sync.Compiler.Binding;
using H2Sync.Compiler.Emit.Controllers.Step;

namespace H2Sync.Compiler.Emit.Controllers.CSharp;

/// <summary>C# 7.3. Signals are doubles in either precision, so that changing it changes none of the user's code.</summary>
internal sealed class CSharpDialect(CSharpTypes types, BoundAgent? agent) : Dialect(types.Precision)
{
    public override string IndexType => "int";

    public override string IdType => "uint";

    public override string TickType => "ulong";

    public override string AgeType => "int";

    public override string StatusType => types.Simple("ControllerStatus");

    public override string ShortType => "ushort";

    public override string ByteType => "byte";

    public override string Tick => "tick";

    public override string Status => "status";

    public override string Row => "row";

    public override string MaxAge => "MaxAge";

    public override string PacketCount => "packets.Length";

    // A table is an array, which the first step would have to allocate.
    public override int MaxInlineLinks => 8;

    public SignalType StateType => field ??= types.SignalOf(agent!, "State", agent!.StateNames);

    public SignalType InputType => field ??= types.SignalOf(agent!, "Input", agent!.InputNames);

    public SignalType MeasurementType => field ??= types.SignalOf(agent!, "Measurement", agent!.MeasurementNames);

    /// <summary>A double as a number of the controller's precision.</summary>
    public string Narrowed(string value) => IsSingle ? $"(float){value}" : value;

    public override string Comment(string text) => "// " + text;

    public override string Table(string name) => name;

    public override string TableDeclaration(string type, string name) => $"private static readonly {type}[] {name} =";

    public override string ArrayDeclaration(string name, int size) =>
        $"{CSharpTypes.Span}<{RealType}> {name} = stackalloc {RealType}[{Invariant.Integer(size)}];";

    public override string Flag(ControllerStatus status) => $"{StatusType}.{status}";

    public override string Wrapping(string expression) => $"unchecked({expression})";

    public override string PacketField(string packet, string field) => $"{packet}.{field}";

    public override string PacketHealth(string packet, string field) => $"{packet}.Health.{field}";

    public override string StoredHealth(string field) => $"health.{field}";

    public override string Supervision(string field) => $"supervision.{field}";

    public override string PacketReference(string packet, int entry) => Narrowed($"{packet}.Reference.{types.Message.Fields[entry]}");

    public override string StoredReference(int entry) => "reference" + Invariant.Integer(entry + 1);

    public override string StoredEstimate(int entry) => "estimate" + Invariant.Integer(entry + 1);

    public override string StoredState(string name, int entry) =>
        $"stored{char.ToUpperInvariant(name[0])}{name.Substring(1)}{Invariant.Integer(entry + 1)}";

    public override string Measurement(int entry) => Narrowed($"measurement.{MeasurementType.Fields[entry]}");

    public override string IsFinite(string expression) => $"IsFinite({expression})";

    public override void ReturnInput(CodeWriter writer, IEnumerable<string> entries) =>
        writer.Line($"return new {InputType.Name}({string.Join(", ", entries)});");
}
