namespace H2Sync.Benchmarks;

/// <summary>What SLICOT needs for the two equations of one three-state agent.</summary>
public class SmallestChain
{
    private readonly RiccatiBenchmarks equations = new() { States = 3 };

    [GlobalSetup]
    public void Setup() => equations.Setup();

    [Benchmark]
    public void Sb02md() => equations.Sb02md();
}
