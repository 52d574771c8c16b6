using H2Sync.Compiler;

namespace H2Sync.Nats.Tests.Harness;

/// <summary>The paper's ring: six nodes on a cycle that follow a ramp, at a period of 0.01 s.</summary>
internal static class Ring
{
    public static string Path { get; } = Repository.DesignCase("ring.h2net");

    public static string[] Names { get; } = ["n1", "n2", "n3", "n4", "n5", "n6"];

    public static SampledDesign Sampled { get; } = ModelCompiler.Compile(SourceFile.Read(Path), new FileSystemHost()).Networks[0].Design!.Sampled!;

    public static ControllerInfo InfoOf(string node) => new(Sampled.Network, node);

    public static byte[] Packet(uint sender, ulong tick, params double[] reference)
    {
        byte[] bytes = new byte[WireFormat.SizeOf(reference.Length)];
        WireFormat.Encode(new NodePacket(sender, tick, reference), InfoOf("n1").Fingerprint, bytes);
        return bytes;
    }
}
