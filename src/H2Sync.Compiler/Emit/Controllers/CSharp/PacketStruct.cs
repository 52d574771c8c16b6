namespace H2Sync.Compiler.Emit.Controllers.CSharp;

/// <summary>Writes a network's packet with its wire format, and the status flags.</summary>
internal sealed class PacketStruct(CodeWriter writer, CSharpTypes types, ulong fingerprint)
{
    private const string Binary = "global::System.Buffers.Binary.BinaryPrimitives";

    private readonly string name = types.Simple("Packet");
    private readonly SignalType message = types.Message;

    public void Write()
    {
        WriteStatus();
        writer.Summary("What one node tells its neighbours in each period. The default value stands for no packet.");
        using CodeWriter.Scope body = writer.Block($"public readonly struct {name}");
        writer.Paragraph($$"""
            /// <summary>The length of an encoded packet, in bytes.</summary>
            public const int Size = {{Invariant.Integer(WireFormat.SizeOf(message.Fields.Length))}};

            /// <summary>Tells this model's packets from those of any other.</summary>
            public const ulong Fingerprint = 0x{{fingerprint:X16}};

            /// <summary>The sender's id: nodes count from 1 in the order of declaration, and the leader comes last.</summary>
            public readonly uint Sender;

            /// <summary>The tick for which the reference holds.</summary>
            public readonly ulong Tick;

            /// <summary>The sender's reference v.</summary>
            public readonly {{message.Name}} Reference;

            // 'H', '2', the version of the format, 0.
            private const uint Magic = 0x{{WireFormat.Magic:X8}};

            /// <summary>Makes a packet from its parts.</summary>
            public {{name}}(uint sender, ulong tick, in {{message.Name}} reference)
            {
                Sender = sender;
                Tick = tick;
                Reference = reference;
            }
            """);
        WriteEncode();
        WriteDecode();
        WriteHelpers();
    }

    private static string At(string span, int offset) => $"{span}.Slice({Invariant.Integer(offset)})";

    private void WriteStatus()
    {
        writer.Summary("What a controller met in its last step.");
        writer.Line("[global::System.Flags]");
        using CodeWriter.Scope body = writer.Block($"public enum {types.Simple("ControllerStatus")}");
        foreach ((ControllerStatus flag, string meaning) in StatusTexts.All.Prepend((ControllerStatus.None, "Nothing to report.")))
        {
            writer.Summary(meaning);
            writer.Line($"{flag} = {Invariant.Integer((int)flag)},");
        }
    }

    private void WriteEncode()
    {
        writer.Summary("Writes the packet and returns <see cref=\"Size\"/>; or returns 0, if there is no room or nothing fit to send.");
        using CodeWriter.Scope body = writer.Block($"public int Encode({CSharpTypes.Span}<byte> bytes)");
        using (writer.Block("if (bytes.Length < Size || !IsValid())"))
        {
            writer.Line("return 0;");
        }

        writer.Paragraph($"""
            {Binary}.WriteUInt32LittleEndian(bytes, Magic);
            {Binary}.WriteUInt32LittleEndian({At("bytes", WireFormat.SenderOffset)}, Sender);
            {Binary}.WriteUInt64LittleEndian({At("bytes", WireFormat.FingerprintOffset)}, Fingerprint);
            {Binary}.WriteUInt64LittleEndian({At("bytes", WireFormat.TickOffset)}, Tick);
            """);
        for (int i = 0; i < message.Fields.Length; i++)
        {
            writer.Line($"Write({At("bytes", WireFormat.SizeOf(i))}, Reference.{message.Fields[i]});");
        }

        writer.Line("return Size;");
    }

    private void WriteDecode() => writer.Paragraph($$"""
        /// <summary>Reads exactly one packet. False if the bytes are short, of another model or version, or hold a NaN or an infinity.</summary>
        public static bool TryDecode({{CSharpTypes.ReadOnlySpan}}<byte> bytes, out {{name}} packet)
        {
            packet = default;
            if (bytes.Length != Size
                || {{Binary}}.ReadUInt32LittleEndian(bytes) != Magic
                || {{Binary}}.ReadUInt64LittleEndian({{At("bytes", WireFormat.FingerprintOffset)}}) != Fingerprint)
            {
                return false;
            }

            var decoded = new {{name}}(
                {{Binary}}.ReadUInt32LittleEndian({{At("bytes", WireFormat.SenderOffset)}}),
                {{Binary}}.ReadUInt64LittleEndian({{At("bytes", WireFormat.TickOffset)}}),
                {{message.New(i => $"Read({At("bytes", WireFormat.SizeOf(i))})")}});
            if (!decoded.IsValid())
            {
                return false;
            }

            packet = decoded;
            return true;
        }
        """);

    private void WriteHelpers()
    {
        bool isSingle = types.Precision == Precision.Single;
        string Carried(string value) => isSingle ? $"Rounded({value})" : value;

        writer.Paragraph($"""
            private static void Write({CSharpTypes.Span}<byte> bytes, double value) =>
                {Binary}.WriteInt64LittleEndian(bytes, global::System.BitConverter.DoubleToInt64Bits({Carried("value")}));

            private static double Read({CSharpTypes.ReadOnlySpan}<byte> bytes) =>
                {Carried($"global::System.BitConverter.Int64BitsToDouble({Binary}.ReadInt64LittleEndian(bytes))")};

            private static bool IsFinite(double value) => global::System.Math.Abs({Carried("value")}) <= double.MaxValue;
            """);
        if (isSingle)
        {
            writer.Paragraph("""
                // To single precision; what lies below its normal range becomes zero.
                private static double Rounded(double value) => global::System.Math.Abs(value) < 1.1754943508222875e-38 ? 0.0 : (double)(float)value;
                """);
        }

        writer.Paragraph(
            $"private bool IsValid() => Sender != 0{string.Concat(message.Fields.Select(field => $" && IsFinite(Reference.{field})"))};");
    }
}
