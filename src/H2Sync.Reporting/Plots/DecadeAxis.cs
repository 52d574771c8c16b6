using OxyPlot.Axes;

namespace H2Sync.Reporting.Plots;

/// <summary>A logarithmic axis over the whole decades around a range, with ticks at no more than nine of them.</summary>
internal sealed class DecadeAxis : LogarithmicAxis
{
    private readonly double[] ticks;

    public DecadeAxis(string title, double lowest, double highest, string sign = "")
    {
        int first = (int)Math.Floor(Math.Log10(lowest)), last = Math.Max(first + 1, (int)Math.Ceiling(Math.Log10(highest)));
        int stride = (last - first + 7) / 8;
        ticks = [.. Enumerable.Range(first, last - first + 1).Where(power => power % stride == 0).Select(power => Math.Pow(10, power))];
        (Title, Minimum, Maximum) = (title, Math.Pow(10, first), Math.Pow(10, last));
        LabelFormatter = value =>
            sign + (first >= -3 && last <= 4 ? Invariant.Rounded(value, 6) : $"1e{Invariant.Integer((long)Math.Round(Math.Log10(value)))}");
    }

    public override void GetTickValues(out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues) =>
        (majorLabelValues, majorTickValues, minorTickValues) = (ticks, ticks, []);
}
