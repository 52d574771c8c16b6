using OxyPlot;

namespace H2Sync.Reporting.Plots;

/// <summary>Tells OxyPlot how much room a text takes. Its own measurer answers in points, so labels would be cut a quarter short.</summary>
internal sealed class TextMeasurer : RenderContextBase
{
    // OxyPlot puts the baseline at the bottom of this height, so descenders hang below it.
    private const double Ascent = 0.75;

    // A reader without Helvetica or Arial gets a somewhat wider font.
    private const double Allowance = 1.04;

    public override int ClipCount => 0;

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        new(Allowance * fontSize * (text ?? "").Sum(WidthInEms), Ascent * fontSize);

    public override void DrawLine(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[] dashArray, LineJoin lineJoin) =>
        throw new NotSupportedException();

    public override void DrawPolygon(
        IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[] dashArray,
        LineJoin lineJoin) => throw new NotSupportedException();

    public override void DrawText(
        ScreenPoint p, string text, OxyColor fill, string fontFamily, double fontSize, double fontWeight, double rotation,
        HorizontalAlignment horizontalAlignment, VerticalAlignment verticalAlignment, OxySize? maxSize) => throw new NotSupportedException();

    public override void PushClip(OxyRect clippingRectangle) => throw new NotSupportedException();

    public override void PopClip() => throw new NotSupportedException();

    // Helvetica's widths, rounded up by class.
    private static double WidthInEms(char letter) => letter switch
    {
        'i' or 'j' or 'l' or '\'' => 0.23,
        ' ' or '.' or ',' or ':' or '/' or '[' or ']' or 'f' or 't' or 'I' => 0.28,
        '(' or ')' or '-' or 'r' => 0.34,
        'm' or 'M' or 'W' or '%' or '@' or '…' or >= '\u2E80' => 1,
        'w' or '&' or '<' or '>' => 0.73,
        _ => char.IsUpper(letter) ? 0.76 : 0.57,
    };
}
