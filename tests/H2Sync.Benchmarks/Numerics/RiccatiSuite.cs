namespace H2Sync.Benchmarks;

internal sealed class RiccatiSuite : ISuite
{
    public string Name => "riccati";

    public string Description => "two verified Riccati solves on one thread, against SLICOT and SciPy";

    public IEnumerable<Figure> Run()
    {
        int[] sizes = RiccatiBenchmarks.Sizes;
        var timing = Timing.Of<RiccatiBenchmarks>(method => Slicot.IsInstalled || method != nameof(RiccatiBenchmarks.Sb02md));
        double Ours(int states) => timing[nameof(RiccatiBenchmarks.Verified), states];
        string Times(int states, double peer) => Figure.Durations(Ours(states), peer);

        foreach (int states in sizes)
        {
            string what = $"{states} states: speed over sb02md";
            yield return Slicot.IsInstalled && timing[nameof(RiccatiBenchmarks.Sb02md), states] is var peer
                ? Figure.AtLeast(what, peer / Ours(states), 2, detail: Times(states, peer))
                : Figure.Absent(what, $"{Figure.Duration(Ours(states))}; {Slicot.Absence}");
        }

        if (!SciPy.IsInstalled)
        {
            yield return Figure.Absent("speed over SciPy", SciPy.Absence);
            yield break;
        }

        foreach ((int states, double peer) in sizes.Zip(SciPy.Run<double[]>("Numerics/riccati.py", [.. sizes.Select(states => $"{states}")])))
        {
            yield return Figure.Plain($"{states} states: speed over SciPy", peer / Ours(states), detail: Times(states, peer));
        }
    }
}
