using H2Sync.Control;

namespace H2Sync.Embedded.Tests;

public sealed class WireTests
{
    private static readonly string Example = string.Concat(
        File.ReadAllText(Repository.PathOf("docs/wire-format.md")).Split("```text")[1].Split("```")[0].Split('\n')
            .SelectMany(line => line.Split("  ")[0].Split(' ')));

    private static readonly Packet Sample = new(2, 1000, 1.5, -2);

    [Theory]
    [InlineData(Language.CSharp, Precision.Double)]
    [InlineData(Language.CSharp, Precision.Single)]
    [InlineData(Language.Runtime, Precision.Double)]
    public Task CSharp_keeps_to_the_format(Language language, Precision precision) => CheckFormatAsync(language, precision);

    [TheoryNeeding("gcc")]
    [InlineData(Precision.Double)]
    [InlineData(Precision.Single)]
    public Task C_keeps_to_the_format(Precision precision) => CheckFormatAsync(Language.C, precision);

    [TheoryNeeding("gcc")]
    [InlineData(Precision.Double)]
    [InlineData(Precision.Single)]
    public async Task C_and_CSharp_write_and_read_every_number_alike(Precision precision)
    {
        (Node c, Node csharp) = (await NodeAsync(Language.C, precision), await NodeAsync(Language.CSharp, precision));
        Node exact = await NodeAsync(Language.Runtime, Precision.Double);
        foreach (double value in Numbers())
        {
            var packet = new Packet(3, 1UL << 40, value, -value);
            byte[] bytes = exact.Encode(packet);
            Assert.Equal(csharp.Decode(bytes)?.Flat, c.Decode(bytes)?.Flat);

            // A controller's own reference is already of its precision.
            packet = precision == Precision.Single ? new Packet(3, 1UL << 40, (float)value, -(float)value) : packet;
            Assert.Equal(csharp.Encode(packet), c.Encode(packet));
        }
    }

    [Theory]
    [InlineData("network Ring", "network Ring2")]
    [InlineData("sample = 0.01", "sample = 0.02")]
    [InlineData("gamma = 18", "coupling = 2")]
    [InlineData("graph cycle", "graph cycle weight 0.5")]
    [InlineData("graph cycle", "graph path")]
    [InlineData("n3 = Drive(b: 3", "n3 = Drive(b: 3.001")]
    [InlineData("R = [1 1; 0 1]", "R = [2 1; 0 2]")]
    [InlineData("n6", "last")]
    public void The_fingerprint_tells_models_apart(string before, string after) => Assert.NotEqual(Fingerprint(), Fingerprint(before, after));

    [Theory]
    [InlineData("epsilon = 0.001", "epsilon = 0.002")]
    [InlineData("gamma = 18", "precision = single")]
    [InlineData("n3 = Drive(b: 3", "n3 = Drive(b: 2.9999999999999996")]
    [InlineData("graph cycle", "link n6 -- n1; graph path")]
    [InlineData("S = [0 1; 0 0]", "S = -[0 -1; 0 0]")]
    public void It_ignores_tuning_round_off_and_spelling(string before, string after) => Assert.Equal(Fingerprint(), Fingerprint(before, after));

    private static ulong Fingerprint(string before = "Ring", string after = "Ring")
    {
        Assert.Contains(before, Models.Ring, StringComparison.Ordinal);
        return ModelFingerprint.Of(Model.Compile(Models.Ring.Replace(before, after, StringComparison.Ordinal)).File.Networks[0].Model!);
    }

    private static async Task<Node> NodeAsync(Language language, Precision precision) =>
        (await Fleet.OfAsync(Models.Ring, language, precision))["n1"];

    private static async Task CheckFormatAsync(Language language, Precision precision)
    {
        Node node = await NodeAsync(language, precision);
        byte[] bytes = Convert.FromHexString(Example);
        byte[] With(int at, params byte[] patch) => [.. bytes[..at], .. patch, .. bytes[(at + patch.Length)..]];

        Assert.Equal(Example, Convert.ToHexString(node.Encode(Sample)));
        Assert.Equal(Sample.Flat, node.Decode(bytes)?.Flat);
        Assert.All(Enumerable.Range(0, bytes.Length), length => Assert.Null(node.Decode(bytes[..length])));
        Assert.Null(node.Decode([.. bytes, 0]));
        Assert.Null(node.Decode(With(4, 0)));
        Assert.All([0, 1, 2, 3, .. Enumerable.Range(8, 8)], at => Assert.Null(node.Decode(With(at, (byte)(bytes[at] ^ 2)))));
        Assert.All([double.NaN, double.PositiveInfinity, double.NegativeInfinity], value =>
            Assert.Null(node.Decode(With(32, BitConverter.GetBytes(value)))));
    }

    // The edges of both formats, ties between floats, and random numbers of every size.
    private static IEnumerable<double> Numbers()
    {
        double smallest = Math.ScaleB(1, -126), halfStep = Math.ScaleB(1, -24);
        double[] edges =
        [
            0, double.Epsilon, float.Epsilon, smallest, 1 + halfStep, 1 + 3 * halfStep, 2 - halfStep,
            float.MaxValue, Math.ScaleB(2 - halfStep, 127),
        ];
        var random = new Random(3);
        return
        [
            .. edges.SelectMany(edge => new[] { Math.BitDecrement(edge), edge, Math.BitIncrement(edge) }),
            double.MaxValue, double.PositiveInfinity, double.NaN,
            .. Enumerable.Range(0, 3000).Select(_ => Math.ScaleB(1 + random.NextDouble(), random.Next(-160, 160))),
            .. Enumerable.Range(0, 1000).Select(_ => BitConverter.Int64BitsToDouble(random.NextInt64())),
        ];
    }
}
