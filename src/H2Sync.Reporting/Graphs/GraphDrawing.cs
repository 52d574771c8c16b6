using System.Numerics;
using System.Xml.Linq;
using H2Sync.Reporting.Plots;
using OxyPlot;

namespace H2Sync.Reporting.Graphs;

/// <summary>Draws the communication graph: with names and arrows where it is small, and as its overall shape where it is large.</summary>
internal sealed class GraphDrawing
{
    private const int MostNamed = 25;
    private const int MostWithArrows = 100;
    private const int MostLinksDrawn = 25_000;
    private const string LinkColor = "#7C8796";

    private readonly NetworkModel network;
    private readonly Complex[] places;
    private readonly double radius;

    public GraphDrawing(NetworkModel network, CancellationToken cancellationToken)
    {
        this.network = network;
        places = Fitted(GraphLayout.Of(network, cancellationToken), margin: IsNamed ? 48 : 16);
        radius = Math.Clamp(42 / Math.Sqrt(places.Length), 0.9, 12);
    }

    public string Caption =>
        "Who listens to whom."
        + (places.Length <= MostWithArrows && network.Links.Any(link => link.IsDirected) ? " An arrow points at the listener." : "")
        + (ShowsWeights ? " Numbers are weights other than 1." : "")
        + (network.HasLeader && !IsNamed ? " The square is the leader." : "")
        + (IsNamed ? "" : " Each dot is a node.")
        + (LinkStride > 1 ? $" One link in {Invariant.Integer(LinkStride)} is drawn." : "");

    private bool IsNamed => network.Adjacency.VertexCount <= MostNamed;

    private bool ShowsWeights => IsNamed && network.Links.Count <= MostNamed && network.Links.Any(link => link.Weight != 1);

    private int LinkStride => network.Links.Count / MostLinksDrawn + 1;

    public XElement Draw() => Svg.Canvas(
        PlotStyle.Width,
        PlotStyle.Height,
        Svg.Element(
            "marker",
            new { id = "arrow", viewBox = "0 0 10 10", refX = 9, refY = 5, markerWidth = 6, markerHeight = 6, orient = "auto" },
            Svg.Element("path", new { d = "M0 0L10 5L0 10z", fill = LinkColor })),
        places.Length <= MostWithArrows ? network.Links.Take(MostLinksDrawn).SelectMany(Link) : AllLinks(),
        places.Length <= MostWithArrows ? Enumerable.Range(0, network.Nodes.Count).Select(Node) : AllNodes(),
        network.HasLeader ? [Leader()] : Array.Empty<XElement>(),
        Enumerable.Range(0, IsNamed ? places.Length : 0).Select(Name));

    private static Complex[] Fitted(Complex[] places, double margin)
    {
        Complex low = new(places.Min(place => place.Real), places.Min(place => place.Imaginary));
        Complex size = new Complex(places.Max(place => place.Real), places.Max(place => place.Imaginary)) - low;
        double scale = Math.Min((PlotStyle.Width - 2 * margin) / (size.Real + 1e-9), (PlotStyle.Height - 1.7 * margin) / (size.Imaginary + 1e-9));
        return Array.ConvertAll(places, place => new Complex(PlotStyle.Width, PlotStyle.Height) / 2 + scale * (place - low - size / 2));
    }

    private static string Point(Complex place) => $"{Svg.Number(place.Real)} {Svg.Number(place.Imaginary)}";

    // A white rim keeps the text readable where a link passes under it.
    private static XElement Text(string text, Complex at, string anchor, string fill) => Svg.Element(
        "text",
        new { x = at.Real, y = at.Imaginary + 4.5, text_anchor = anchor, font_size = 13, fill, stroke = "white", stroke_width = 4, paint_order = "stroke" },
        text);

    private static string Hex(OxyColor color) => "#" + Convert.ToHexString([color.R, color.G, color.B]);

    private (Complex From, Complex To) Ends(NetworkLink link) => (places[HopDistances.VertexOf(link.From, network)], places[link.To]);

    private IEnumerable<XElement> Link(NetworkLink link)
    {
        (Complex from, Complex to) = Ends(link);
        Complex along = Complex.FromPolarCoordinates(1, (to - from).Phase), gap = (radius + 2) * along;
        XElement line = Svg.Element(
            "path", new { d = $"M{Point(from + gap)}L{Point(to - gap)}", stroke = LinkColor, stroke_width = network.Links.Count > 150 ? 0.4 : IsNamed ? 1.6 : 1 });
        line.SetAttributeValue("marker-end", link.IsDirected ? "url(#arrow)" : null);
        yield return line;
        if (ShowsWeights && link.Weight != 1)
        {
            // To the left of its link, so that the weights of two opposite arrows do not meet.
            yield return Text(Invariant.Rounded(link.Weight, 3), (from + to) / 2 - 12 * Complex.ImaginaryOne * along, "middle", "#566173");
        }
    }

    private XElement AllLinks()
    {
        IEnumerable<string> strokes = network.Links.Where((_, index) => index % LinkStride == 0).Select(Ends)
            .Where(ends => (ends.To - ends.From).Magnitude > 2 * radius).Select(ends => $"M{Point(ends.From)}L{Point(ends.To)}").Distinct();
        return Svg.Element(
            "path", new { d = string.Concat(strokes), stroke = LinkColor, stroke_width = network.Links.Count > 3 * places.Length ? 0.1 : 0.5 });
    }

    private XElement Node(int node) => Svg.Element(
        "circle",
        new
        {
            cx = places[node].Real,
            cy = places[node].Imaginary,
            r = radius,
            fill = Hex(network.Nodes.Count <= PlotStyle.MostNodes ? PlotStyle.ColorOf(node) : PlotStyle.Main),
        },
        Svg.Element("title", new { }, Svg.Text($"{network.Nodes[node].Name} ({network.Nodes[node].Agent.Name})")));

    // One path of round dots, without those that would cover each other.
    private XElement AllNodes() => Svg.Element("path", new
    {
        d = string.Concat(
            places.DistinctBy(place => ((int)(place.Real / radius), (int)(place.Imaginary / radius))).Select(place => $"M{Point(place)}h0")),
        stroke = Hex(PlotStyle.Main),
        stroke_width = 2 * radius,
        stroke_linecap = "round",
    });

    private XElement Leader()
    {
        double half = Math.Max(4, 0.9 * radius);
        return Svg.Element("rect", new { x = places[^1].Real - half, y = places[^1].Imaginary - half, width = 2 * half, height = 2 * half, fill = Hex(PlotStyle.Ink) });
    }

    // Above or below its node, on the side that the links leave free.
    private XElement Name(int vertex)
    {
        double pull = network.Links.Select(Ends).Sum(ends =>
            ends.From == places[vertex] ? (ends.To - ends.From).Imaginary : ends.To == places[vertex] ? (ends.From - ends.To).Imaginary : 0);
        string name = vertex < network.Nodes.Count ? network.Nodes[vertex].Name : NetworkModel.LeaderName;
        return Text(Svg.Label(name), places[vertex] + new Complex(0, (pull > 1 ? -1 : 1) * (radius + 11)), "middle", Hex(PlotStyle.Ink));
    }
}
