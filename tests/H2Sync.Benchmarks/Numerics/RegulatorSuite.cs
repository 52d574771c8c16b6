namespace H2Sync.Benchmarks;

internal sealed class RegulatorSuite : ISuite
{
    public string Name => "regulator";

    public string Description => "regulator equations over Riccati equations, for 100 states, 25 inputs and 4 exosystem states";

    public IEnumerable<Figure> Run()
    {
        var timing = Timing.Of<RegulatorBenchmarks>();
        return
            from isRotated in new[] { false, true }
            from outputs in new[] { 2, 25 }
            let regulator = timing[nameof(RegulatorBenchmarks.Regulator), outputs, isRotated]
            let riccati = timing[nameof(RegulatorBenchmarks.BothRiccati), outputs, isRotated]
            select Figure.AtMost(
                $"{outputs} outputs, {(isRotated ? "dense A and S" : "banded A, block diagonal S")}",
                regulator / riccati,
                1,
                detail: Figure.Durations(regulator, riccati));
    }
}
