using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace H2Sync.Reporting.Plots;

/// <summary>The look that all plots share.</summary>
internal static class PlotStyle
{
    public const double Width = 480;
    public const double Height = 320;

    // Okabe and Ito's colours, which people with a colour deficiency can tell apart, and four more.
    private static readonly OxyColor[] Colors =
        [.. new[] { "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#6A3D9A", "#8C510A", "#7A8B00", "#777777" }.Select(OxyColor.Parse)];

    // For print without colour.
    private static readonly double[]?[] Dashes = [null, [6, 1.5], [2.5, 1.2]];

    /// <summary>Up to this many nodes, each has its own line and colour.</summary>
    public static int MostNodes => Colors.Length;

    public static OxyColor Ink { get; } = OxyColor.Parse("#1C2430");

    public static OxyColor Soft { get; } = OxyColor.Parse("#8A94A3");

    public static OxyColor Main => Colors[0];

    public static OxyColor Accent => Colors[1];

    public static OxyColor ColorOf(int node) => Colors[node % Colors.Length];

    public static PlotModel NewPlot(Axis horizontal, Axis vertical)
    {
        var plot = new PlotModel
        {
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = Svg.Font,
            DefaultFontSize = 13,
            TextColor = Ink,
            PlotAreaBorderColor = Soft,
            PlotAreaBorderThickness = new OxyThickness(1, 0, 0, 1),
            Padding = new OxyThickness(5, 8, 14, 7),
            Axes = { Styled(horizontal, AxisPosition.Bottom), Styled(vertical, AxisPosition.Left) },
        };
        plot.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.TopLeft,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendFontSize = 12,
            LegendItemSpacing = 12,
            LegendSymbolLength = 20,
            LegendLineSpacing = 7,
            LegendPadding = 4,
            LegendMargin = 4,
        });
        return plot;
    }

    public static LinearAxis Linear(string title, double padding = 0.04) =>
        new() { Title = title, MinimumPadding = padding, MaximumPadding = padding, IntervalLength = 44 };

    public static LineSeries Line(string? title, OxyColor color, IEnumerable<DataPoint> points, double thickness = 1.6)
    {
        var line = new LineSeries { Title = title, Color = color, StrokeThickness = thickness, LineJoin = LineJoin.Round, MinimumSegmentLength = 1 };
        line.Points.AddRange(points);
        return line;
    }

    public static LineSeries NodeLine(int node, string name, IEnumerable<DataPoint> points)
    {
        LineSeries line = Line(Svg.Label(name), ColorOf(node), points);
        line.Dashes = Dashes[node / 2 % Dashes.Length];
        return line;
    }

    /// <summary>A dotted line for a level to compare with.</summary>
    public static LineSeries Guide(string? title, params DataPoint[] points)
    {
        LineSeries line = Line(title, Ink, points, thickness: 1.3);
        line.Dashes = [1.2, 2.2];
        return line;
    }

    private static Axis Styled(Axis axis, AxisPosition position)
    {
        (axis.Position, axis.TicklineColor, axis.MinorTickSize, axis.MajorTickSize, axis.AxisTitleDistance) = (position, Soft, 0, 4, 10);
        (axis.MajorGridlineStyle, axis.MajorGridlineColor) = (axis is CategoryAxis ? LineStyle.None : LineStyle.Solid, OxyColor.Parse("#E7EAEE"));
        if (axis is not CategoryAxis)
        {
            axis.LabelFormatter ??= value => Tick(value, axis.ActualMajorStep);
        }

        return axis;
    }

    // As many digits as tell two ticks apart.
    private static string Tick(double value, double step) =>
        Math.Abs(value) < 1e-6 * step ? "0" : Invariant.Rounded(value, (int)Math.Clamp(Math.Log10(Math.Abs(value) / step) + 3, 6, 15));
}
