using System.Runtime.CompilerServices;

namespace H2Sync;

/// <summary>Argument checks of the public API.</summary>
internal static class Require
{
    public static T NotNull<T>(T? value, [CallerArgumentExpression(nameof(value))] string name = "")
        where T : class => value ?? throw new ArgumentNullException(name);

    public static double Positive(double value, string name) => value is > 0 and < double.PositiveInfinity
        ? value
        : throw new ArgumentOutOfRangeException(name, $"{name} is {Invariant.Rounded(value)}, but must be a finite number above 0.");

    public static double NotNegative(double value, string name) => value is >= 0 and < double.PositiveInfinity
        ? value
        : throw new ArgumentOutOfRangeException(name, $"{name} is {Invariant.Rounded(value)}, but must be a finite number, 0 or above.");

    public static double? Positive(double? value, string name) => value is { } set ? Positive(set, name) : null;
}
