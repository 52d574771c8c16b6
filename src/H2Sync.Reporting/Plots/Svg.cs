using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using OxyPlot;

namespace H2Sync.Reporting.Plots;

/// <summary>Drawings that scale with the page, and stand alone when saved.</summary>
internal static partial class Svg
{
    public const string Font = "Helvetica, Arial, sans-serif";

    private const int LongestLabel = 24;

    public static XNamespace Namespace { get; } = "http://www.w3.org/2000/svg";

    public static XElement Canvas(double width, double height, params object[] content) => Element(
        "svg",
        new { width, height, viewBox = $"0 0 {Number(width)} {Number(height)}", font_family = Font },
        Element("rect", new { width, height, fill = "white" }),
        content);

    /// <summary>An element whose attributes are the properties of an object, with '_' for '-'.</summary>
    public static XElement Element(string name, object attributes, params object[] content) => new(
        Namespace + name,
        attributes.GetType().GetProperties().Select(property =>
            new XAttribute(
                property.Name.Replace('_', '-'), property.GetValue(attributes) is var value && value is double number ? Number(number) : value!)),
        content);

    public static XElement Of(PlotModel plot, double width, double height)
    {
        string text = SvgExporter.ExportToString(
            plot, width, height, isDocument: false, new TextMeasurer(), useVerticalTextAlignmentWorkaround: true);

        // The library draws its own failure as text; a report must not pass that off as a plot.
        if (plot.GetLastPlotException() is { } failure)
        {
            throw new H2SyncException($"A plot could not be drawn: {failure.Message}", failure);
        }

        XElement drawing = XElement.Parse(text);
        foreach (XAttribute points in drawing.Descendants().Attributes("points"))
        {
            points.Value = BeyondHundredths().Replace(points.Value, "");
        }

        return Canvas(width, height, drawing.Elements());
    }

    /// <summary>Every plot numbers its clip paths from 1, and ids are shared by a whole page.</summary>
    public static XElement PrefixIds(XElement svg, string prefix)
    {
        foreach (XAttribute attribute in svg.Descendants().Attributes())
        {
            attribute.Value = attribute.Name.LocalName switch
            {
                "id" => prefix + attribute.Value,
                "clip-path" or "marker-end" => attribute.Value.Replace("url(#", "url(#" + prefix, StringComparison.Ordinal),
                _ => attribute.Value,
            };
        }

        return svg;
    }

    public static string Number(double value) => Invariant.Rounded(Math.Round(value, 1), 7);

    /// <summary>A user's text, without what XML cannot hold.</summary>
    public static string Text(string text) =>
        string.Concat(text.EnumerateRunes().Select(
            rune => rune.IsBmp && (rune.Value < ' ' || !XmlConvert.IsXmlChar((char)rune.Value)) ? " " : rune.ToString()));

    /// <summary>A user's name, short enough for a plot, and with nothing that OxyPlot takes for a subscript.</summary>
    public static string Label(string name) =>
        Text(name.Length > LongestLabel ? $"{name[..(LongestLabel / 2)]}…{name[^(LongestLabel / 2 - 1)..]}" : name)
            .Replace("_{", "_\u200B{", StringComparison.Ordinal).Replace("^{", "^\u200B{", StringComparison.Ordinal);

    [GeneratedRegex(@"(?<=\.\d\d)\d+")]
    private static partial Regex BeyondHundredths();
}
