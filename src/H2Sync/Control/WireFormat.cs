using System.Buffers.Binary;

namespace H2Sync;

/// <summary>Version 1 of a packet's bytes, the same that generated C# and C read and write.</summary>
/// <remarks>
/// Little-endian: 'H', '2', the version, 0; the sender in 4 bytes; the fingerprint in 8; the tick in 8; then each entry of v as a double.
/// </remarks>
public static class WireFormat
{
    internal const uint Magic = 0x00_01_32_48;
    internal const int SenderOffset = 4;
    internal const int FingerprintOffset = 8;
    internal const int TickOffset = 16;
    internal const int ReferenceOffset = 24;

    /// <summary>The length of a packet, in bytes.</summary>
    /// <param name="referenceSize">The number of entries in v.</param>
    public static int SizeOf(int referenceSize) => ReferenceOffset + sizeof(double) * referenceSize;

    /// <summary>Writes a packet and returns its length.</summary>
    /// <param name="packet">The packet.</param>
    /// <param name="fingerprint">The model's <see cref="ControllerInfo.Fingerprint"/>.</param>
    /// <param name="destination">Room for <see cref="SizeOf"/> bytes.</param>
    /// <exception cref="ArgumentException">The destination is too short.</exception>
    public static int Encode(in NodePacket packet, ulong fingerprint, Span<byte> destination)
    {
        ReadOnlySpan<double> reference = packet.Reference.Span;
        int size = SizeOf(reference.Length);
        if (destination.Length < size)
        {
            throw new ArgumentException($"The packet needs {Invariant.Count(size, "byte")}.", nameof(destination));
        }

        BinaryPrimitives.WriteUInt32LittleEndian(destination, Magic);
        BinaryPrimitives.WriteUInt32LittleEndian(destination.Slice(SenderOffset), packet.Sender);
        BinaryPrimitives.WriteUInt64LittleEndian(destination.Slice(FingerprintOffset), fingerprint);
        BinaryPrimitives.WriteUInt64LittleEndian(destination.Slice(TickOffset), packet.Tick);
        for (int i = 0; i < reference.Length; i++)
        {
            BinaryPrimitives.WriteInt64LittleEndian(destination.Slice(SizeOf(i)), BitConverter.DoubleToInt64Bits(reference[i]));
        }

        return size;
    }

    /// <summary>Reads a packet. It never throws, whatever the bytes.</summary>
    /// <param name="bytes">Exactly one packet.</param>
    /// <param name="fingerprint">The model's <see cref="ControllerInfo.Fingerprint"/>.</param>
    /// <param name="storage">
    /// Exactly <see cref="ControllerInfo.ReferenceSize"/> entries, which are overwritten and become the packet's reference.
    /// </param>
    /// <param name="packet">The packet if it is valid, else the default value.</param>
    public static WireResult Decode(ReadOnlySpan<byte> bytes, ulong fingerprint, Memory<double> storage, out NodePacket packet)
    {
        packet = default;
        if (bytes.Length < ReferenceOffset || BinaryPrimitives.ReadUInt32LittleEndian(bytes) != Magic)
        {
            return WireResult.Malformed;
        }

        if (BinaryPrimitives.ReadUInt64LittleEndian(bytes.Slice(FingerprintOffset)) != fingerprint)
        {
            return WireResult.OtherModel;
        }

        uint sender = BinaryPrimitives.ReadUInt32LittleEndian(bytes.Slice(SenderOffset));
        if (bytes.Length != SizeOf(storage.Length) || sender == 0)
        {
            return WireResult.Malformed;
        }

        Span<double> reference = storage.Span;
        for (int i = 0; i < reference.Length; i++)
        {
            reference[i] = BitConverter.Int64BitsToDouble(BinaryPrimitives.ReadInt64LittleEndian(bytes.Slice(SizeOf(i))));
            if (double.IsNaN(reference[i]) || double.IsInfinity(reference[i]))
            {
                return WireResult.Malformed;
            }
        }

        packet = new NodePacket(sender, BinaryPrimitives.ReadUInt64LittleEndian(bytes.Slice(TickOffset)), storage);
        return WireResult.Valid;
    }
}
