using System.Numerics;
using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace H2Sync.Reporting.Plots;

/// <summary>The poles of every node's controller and observer in the complex plane.</summary>
internal static class PolePlot
{
    // Past this ratio of fastest to slowest, a linear axis would put the slow poles on the imaginary axis.
    private const double MostLinearRatio = 100;

    // Poles closer than a cell of this grid would be drawn over each other.
    private const int Cells = 90;

    public static XElement Draw(NetworkDesign design)
    {
        AgentDesign[] agents = [.. design.Agents.Distinct()];
        Complex[] controller =
            [.. agents.SelectMany(agent => agent.ControllerPoles)], observer = [.. agents.SelectMany(agent => agent.ObserverPoles)];
        IEnumerable<Complex> all = controller.Concat(observer);
        double slowest = all.Min(pole => -pole.Real), fastest = all.Max(pole => -pole.Real), highest = all.Max(pole => pole.Imaginary);
        bool isLogarithmic = fastest > MostLinearRatio * slowest;

        Axis real = isLogarithmic
            ? new DecadeAxis("real part (1/s), on a logarithmic scale", slowest / 1.2, fastest * 1.2, "-")
            : PlotStyle.Linear("real part (1/s)");
        LinearAxis imaginary = PlotStyle.Linear("imaginary part (rad/s)");
        imaginary.Maximum = 1.15 * (highest > 1e-6 * slowest ? highest : slowest);
        imaginary.Minimum = -imaginary.Maximum;
        if (isLogarithmic)
        {
            (real.StartPosition, real.EndPosition) = (1, 0);
        }
        else
        {
            (real.Minimum, real.Maximum, real.ExtraGridlines, real.ExtraGridlineColor) = (-1.08 * fastest, 0.05 * fastest, [0], PlotStyle.Ink);
        }

        PlotModel plot = PlotStyle.NewPlot(real, imaginary);
        plot.Series.Add(Markers("controller, A + B F", controller, MarkerType.Cross, PlotStyle.Main));
        plot.Series.Add(Markers("observer, A - G C1", observer, MarkerType.Circle, PlotStyle.Accent));
        return Svg.Of(plot, PlotStyle.Width, PlotStyle.Height);

        ScatterSeries Markers(string title, Complex[] poles, MarkerType shape, OxyColor color)
        {
            var series = new ScatterSeries
            {
                Title = title,
                MarkerType = shape,
                MarkerSize = agents.Length > 30 ? 2.5 : 4,
                MarkerFill = OxyColors.Transparent,
                MarkerStroke = color,
                MarkerStrokeThickness = agents.Length > 30 ? 0.8 : 1.5,
            };
            series.Points.AddRange(poles.DistinctBy(CellOf).Select(pole => new ScatterPoint(isLogarithmic ? -pole.Real : pole.Real, pole.Imaginary)));
            return series;
        }

        (int, int) CellOf(Complex pole) => (
            (int)(Cells * (isLogarithmic ? Math.Log(-pole.Real / slowest) / Math.Log(fastest / slowest) : -pole.Real / fastest)),
            (int)Math.Round(Cells * pole.Imaginary / (2 * imaginary.Maximum)));
    }
}
