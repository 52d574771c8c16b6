namespace H2Sync.Tests;

public class NumberTextTests
{
    [Fact]
    public void Every_runtime_writes_the_same_digits() => Seeded.Check(20_000, random =>
    {
        double sign = random.Next(2) == 0 ? 1 : -1;
        double value = sign * random.Next(5) switch
        {
            0 => BitConverter.Int64BitsToDouble(random.NextInt64()),
            1 => Math.Pow(10, 40 * random.NextDouble() - 20),
            2 => (float)Math.Pow(10, 40 * random.NextDouble() - 20),
            3 => Math.Round(1000 * random.NextDouble(), random.Next(16)),
            _ => random.Next(100) * Math.Pow(10, random.Next(-20, 20)),
        };

        Assert.Equal(Invariant.ExactByTrials(value), Invariant.Exact(value));
    });

    [Fact]
    public void They_do_so_at_and_beside_each_power_of_two()
    {
        IEnumerable<double> values = Enumerable.Range(-1074, 2098)
            .Select(exponent => Math.ScaleB(1, exponent))
            .SelectMany(power => new[] { Math.BitDecrement(power), power, Math.BitIncrement(power) });

        Assert.All(values, value => Assert.Equal(Invariant.ExactByTrials(value), Invariant.Exact(value)));
    }
}
