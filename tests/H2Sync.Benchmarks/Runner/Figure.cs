namespace H2Sync.Benchmarks;

/// <summary>One line of the report: what was measured, its value beside its target, and the figures behind it.</summary>
internal sealed record Figure(string What, string Value, string Target, bool? IsMet, string Detail)
{
    public static Figure AtLeast(string what, double value, double target, string unit = "x", string detail = "") =>
        new(what, Text(value, unit), $">= {Text(target, unit)}", value >= target, detail);

    public static Figure AtMost(string what, double value, double target, string unit = "x", string detail = "") =>
        new(what, Text(value, unit), $"<= {Text(target, unit)}", value <= target, detail);

    /// <summary>A figure that has no target.</summary>
    public static Figure Plain(string what, double value, string unit = "x", string detail = "") => new(what, Text(value, unit), "", null, detail);

    /// <summary>Stands in for a comparison whose peer is not installed.</summary>
    public static Figure Absent(string what, string reason) => new(what, "not measured", "", null, reason);

    /// <summary>"36.1 us", "2.7 ms".</summary>
    public static string Duration(double seconds) => seconds switch
    {
        < 1e-6 => Text(seconds * 1e9, "ns"),
        < 1e-3 => Text(seconds * 1e6, "us"),
        < 1 => Text(seconds * 1e3, "ms"),
        _ => Text(seconds, "s"),
    };

    public static string Durations(double seconds, double other) => $"{Duration(seconds)} against {Duration(other)}";

    public override string ToString() =>
        $"{What,-56} {Value,12}  {Target,-12} {IsMet switch { true => "met", false => "MISSED", null => "" },-6}  {Detail}".TrimEnd();

    private static string Text(double value, string unit) =>
        $"{(Math.Abs(value) >= 999.5 ? $"{value:N0}" : Invariant.Rounded(value, 3))}{(unit is "x" or "%" or "" ? "" : " ")}{unit}";
}
