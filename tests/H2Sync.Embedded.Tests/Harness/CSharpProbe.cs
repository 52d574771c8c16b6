using System.Reflection;
using System.Text.RegularExpressions;
using H2Sync.Compiler.Emit;
using H2Sync.Compiler.Emit.Controllers;
using H2Sync.Compiler.Emit.Controllers.CSharp;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace H2Sync.Embedded.Tests.Harness;

/// <summary>Compiles emitted C# as C# 7.3, with overflow checks and no warning allowed, together with a probe for it.</summary>
internal static partial class CSharpProbe
{
    private const string FleetLeaderSource = """
        if (call == Call.Join) leader.Join((ulong)given[0]);
        if (call == Call.Slot) result[0] = leader.SlotOf((uint)given[0]);
        if (call == Call.Exchange) leader.Lead(Decoded(given));
        if (call == Call.Exchange) result[0] = leader.Packet.Encode(Slot((int)given[0]));
        """;

    private static readonly MetadataReference[] References =
    [
        .. new[] { typeof(object), typeof(IProbe), typeof(IController) }.Select(type => type.Assembly)
            .Concat([Assembly.Load("System.Runtime"), Assembly.Load("System.Memory")])
            .Select(assembly => MetadataReference.CreateFromFile(assembly.Location)),
    ];

    public static Func<IProbe> Build(Model model)
    {
        Type probe = Compile(model.CSharp, Source(model)).GetType("Probe")!;
        return () => (IProbe)Activator.CreateInstance(probe)!;
    }

    public static Assembly Compile(IEnumerable<GeneratedFile> files, string program)
    {
        var language = new CSharpParseOptions(LanguageVersion.CSharp7_3, DocumentationMode.Diagnose);
        var compilation = CSharpCompilation.Create(
            "Emitted",
            files.Append(new GeneratedFile("Program.cs", "#pragma warning disable CS1591\n" + program)).Select(
                file => CSharpSyntaxTree.ParseText(file.Text, language, file.Name)),
            References,
            new CSharpCompilationOptions(
                OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release, checkOverflow: true, warningLevel: 9999));
        using var image = new MemoryStream();
        Diagnostic[] problems = [.. compilation.Emit(image).Diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)];
        Assert.True(problems.Length == 0, string.Join("\n", problems.Take(10)));
        return Assembly.Load(image.ToArray());
    }

    private static string Source(Model model)
    {
        var types = new CSharpTypes(model.Bound, model.Sampled.Precision, hasRuntime: false);
        var roster = Control.Roster.Of(model.Network);
        string[] names = [.. StructName().Matches(model.CSharp[^1].Text).Select(match => types.Qualified(match.Groups[1].Value))];
        int size = types.Message.Fields.Length;
        string[] nodes =
        [
            .. ControllerUnit.PerStatement(model.Bound).SelectMany(
                (unit, i) =>
                    unit.Nodes.Select((node, row) => NodeSource(types, unit, names[i], node, row, roster.IdOf(node)))),
            .. model.Network.HasLeader ? [LeaderSource(types, names[^1], model.Network.Nodes.Count)] : Array.Empty<string>(),
        ];
        return $$"""
            using Call = H2Sync.Embedded.Tests.Harness.ProbeCall;

            public sealed class Probe : H2Sync.Embedded.Tests.Harness.IProbe
            {
                {{string.Concat(nodes)}}

                public void Invoke(int vertex, Call call, double[] given, double[] result, byte[] bytes)
                {
                    if (call == Call.Encode) { result[0] = PacketAt(given, 0).Encode(bytes); return; }
                    if (call == Call.Decode)
                    {
                        Put({{PacketOf(types)}}.TryDecode(bytes, out var packet) ? 1 : 0, packet, result);
                        return;
                    }

                    if (call == Call.Transcode)
                    {
                        var heard = new System.Span<byte>(bytes, 0, (int)given[0]);
                        bool isValid = {{PacketOf(types)}}.TryDecode(heard, out var read);
                        result[0] = isValid ? read.Encode(bytes) : 0;
                        return;
                    }

                    wire = bytes;
                    {{string.Concat(nodes.Select((_, vertex) => $"if (vertex == {vertex}) Node{vertex}(call, given, result);"))}}
                }

                byte[] wire;

                System.Span<byte> Slot(int k) =>
                    new System.Span<byte>(wire, k * {{PacketOf(types)}}.Size, {{PacketOf(types)}}.Size);

                {{PacketOf(types)}}[] Decoded(double[] given)
                {
                    var packets = new {{PacketOf(types)}}[(int)given[0]];
                    for (int k = 0; k < packets.Length; k++) {{PacketOf(types)}}.TryDecode(Slot(k), out packets[k]);
                    return packets;
                }

                static {{types.Message.Name}} MessageAt(double[] flat, int at) => {{types.Message.New(i => $"flat[at + {i}]")}};

                static {{PacketOf(types)}} PacketAt(double[] flat, int at) =>
                    new {{PacketOf(types)}}((uint)flat[at], (ulong)flat[at + 1], MessageAt(flat, at + 2));

                static {{PacketOf(types)}}[] Packets(double[] given, out int end)
                {
                    var packets = new {{PacketOf(types)}}[(int)given[0]];
                    for (int k = 0; k < packets.Length; k++) packets[k] = PacketAt(given, 1 + k * {{2 + size}});
                    end = 1 + packets.Length * {{2 + size}};
                    return packets;
                }

                static void Put(int first, {{PacketOf(types)}} packet, double[] result)
                {
                    result[0] = first;
                    result[1] = packet.Sender;
                    result[2] = packet.Tick;
                    packet.Reference.ToArray().CopyTo(result, 3);
                }
            }
            """;
    }

    private static string PacketOf(CSharpTypes types) => types.Qualified("Packet");

    private static string NodeSource(CSharpTypes types, ControllerUnit unit, string type, int node, int row, uint id)
    {
        var dialect = new CSharpDialect(types, unit.Agent);
        int size = types.Message.Fields.Length;
        string choice = unit.Choice switch
        {
            NodeChoice.Index => Invariant.Integer(unit.FirstIndex + row),
            NodeChoice.Id => $"{id}u",
            _ => "",
        };
        return $$"""
            {{type}} c{{node}} = new {{type}}({{choice}});

            void Node{{node}}(Call call, double[] given, double[] result)
            {
                ref var c = ref c{{node}};
                if (call == Call.Reset) c.Reset();
                if (call == Call.Start) c.Start((ulong)given[0], {{dialect.StateType.New(i => $"given[{1 + size + i}]")}}, MessageAt(given, 1));
                if (call == Call.Join) c.Join((ulong)given[0]);
                if (call == Call.Slot) result[0] = c.SlotOf((uint)given[0]);
                if (call == Call.Read) { Put((int)c.Status, c.Packet, result); c.Estimate.ToArray().CopyTo(result, {{3 + size}}); }
                if (call == Call.Advance)
                {
                    var packets = Packets(given, out int y);
                    c.Step({{dialect.MeasurementType.New(i => $"given[y + {i}]")}}, packets).ToArray().CopyTo(result, 0);
                }
                if (call == Call.Exchange)
                {
                    var measured = {{dialect.MeasurementType.New(i => $"given[{1 + i}]")}};
                    c.Step(measured, Decoded(given)).ToArray().CopyTo(result, 1);
                    result[0] = c.Packet.Encode(Slot((int)given[0]));
                }
            }

            """;
    }

    private static string LeaderSource(CSharpTypes types, string type, int vertex) => $$"""
        {{type}} leader;

        void Node{{vertex}}(Call call, double[] given, double[] result)
        {
            if (call == Call.Reset) leader.Reset();
            if (call == Call.Start) leader.Start((ulong)given[0], MessageAt(given, 1));
            if (call == Call.Advance) leader.Step();
            if (call == Call.Read) { Put((int)leader.Status, leader.Packet, result); }
            {{(types.IsFleet ? FleetLeaderSource : "")}}
        }
        """;

    [GeneratedRegex(@"public struct (\w+Controller_*)\b")]
    private static partial Regex StructName();
}
