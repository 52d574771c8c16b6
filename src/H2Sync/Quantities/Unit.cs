namespace H2Sync.Quantities;

/// <summary>A product of powers of <see cref="UnitSymbol"/>s. Two are equal if they are spelt alike.</summary>
internal sealed class Unit
{
    private readonly string? written;

    public Unit(Factor<UnitSymbol>[] factors, string? written = null)
    {
        Factors = factors;
        this.written = written;
        foreach ((UnitSymbol symbol, double power) in factors)
        {
            Dimension = Dimension.Times(symbol.Dimension, power);
            Scale = power < 0 ? Scale / Math.Pow(symbol.Scale, -power) : Scale * Math.Pow(symbol.Scale, power);
            IsSI &= symbol.Scale == 1;
        }
    }

    public static Unit One { get; } = new([]);

    public static Unit Second => field ??= Parse("s");

    public static Unit PerSecond => field ??= Parse("1/s");

    public static Unit Radian => field ??= Parse("rad");

    public static Unit RadianPerSecond => field ??= Parse("rad/s");

    public Factor<UnitSymbol>[] Factors { get; }

    public Dimension Dimension { get; }

    /// <summary>Its size in the SI.</summary>
    public double Scale { get; } = 1;

    /// <summary>Whether each of its words is a unit of the SI, without a prefix.</summary>
    public bool IsSI { get; } = true;

    /// <summary>As the user wrote it, or else as its factors give it.</summary>
    public string Text => field ??= written ?? Spell();

    /// <summary>The power of Hz in it.</summary>
    public double Cycles => PowerOf(Spin.Cycles);

    /// <summary>The power of deg, rev and rpm in it.</summary>
    public double Turns => PowerOf(Spin.Turns);

    /// <summary>The power of all angles in it.</summary>
    public double Angles => PowerOf(Spin.Radians) + Turns;

    /// <exception cref="ArgumentException">It is no unit.</exception>
    public static Unit Parse(string text) => UnitParser.Parse(Require.NotNull(text), out UnitFault? fault)
        ?? throw new ArgumentException($"'{text}' is not a unit: {fault!.Message}.");

    /// <summary>The unit of the SI for a dimension, by its own name if it has one.</summary>
    public static Unit Of(Dimension dimension)
    {
        string[] named =
            ["N", "N/m", "N*s/m", "N*m", "N*m*s", "W", "Pa", "V", "V/s", "C", "ohm", "F", "H", "W/K", "J/K"];
        IEnumerable<Factor<UnitSymbol>> factors = UnitTable.BaseSymbols
            .Zip(dimension.All, (symbol, power) => new Factor<UnitSymbol>(UnitTable.Find(symbol)!, power));
        return named.Select(Parse).FirstOrDefault(unit => unit.Dimension.Matches(dimension))
            ?? new Unit(Powers.Multiply([], [.. factors], 1));
    }

    /// <summary>This unit times a power of another.</summary>
    public Unit Times(Unit other, double power = 1) =>
        other.Factors.Length == 0 ? this
        : Factors.Length == 0 && power == 1 ? other
        : new Unit(Powers.Multiply(Factors, other.Factors, power));

    public Unit Over(Unit other) => Times(other, -1);

    public Unit Raised(double power) => One.Times(this, power);

    public bool Measures(Unit other) => Dimension.Matches(other.Dimension);

    /// <summary>What a number in this unit is multiplied by to be in another of its dimension.</summary>
    public double FactorTo(Unit other) => Conversion.Tidy(Scale * Conversion.CycleFactor(this, 0, other) / other.Scale);

    /// <summary>A number in this unit, in another of its dimension.</summary>
    public double Convert(double value, Unit other) =>
        FactorTo(other) is var factor && factor == 1 ? value : Conversion.Tidy(value * factor);

    public override bool Equals(object? obj) => obj is Unit other && Text == other.Text;

    public override int GetHashCode() => Text.GetHashCode();

    public override string ToString() => Text;

    private double PowerOf(Spin spin) => Factors.Where(factor => factor.Base.Spin == spin).Sum(factor => factor.Power);

    private string Spell()
    {
        string[] Side(int sign) =>
        [
            .. Factors.Where(factor => sign * factor.Power > 0)
                .Select(factor => factor.Base.Text + Powers.Text(sign * factor.Power)),
        ];

        string above = string.Join("*", Side(1).DefaultIfEmpty("1"));
        return Side(-1) switch
        {
            [] => above,
            [var only] => $"{above}/{only}",
            var several => $"{above}/({string.Join("*", several)})",
        };
    }
}
