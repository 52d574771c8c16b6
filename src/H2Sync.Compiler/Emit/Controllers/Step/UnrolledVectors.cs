using System.Text;

namespace H2Sync.Compiler.Emit.Controllers.Step;

/// <summary>A variable for each entry and a statement for each row, without the terms that are zero.</summary>
internal sealed class UnrolledVectors(CodeWriter writer, Dialect dialect, bool hasOffset) : VectorWriter
{
    /// <summary>The entry at a slot, for coefficients that are not from the gain table.</summary>
    public Func<int, string>? Entry { get; init; }

    public string Text(Coefficient coefficient) => coefficient.IsLiteral
        ? dialect.Literal(coefficient.Value)
        : Entry?.Invoke(coefficient.Slot)
            ?? $"{dialect.Table("Gains")}[{(hasOffset ? "g + " : "")}{Invariant.Integer(coefficient.Slot)}]";

    public override LocalVector Declare(string name, int size, Func<int, string> entry) => DeclareSome(name, size, entry);

    /// <summary>Declares the sum of some products.</summary>
    public LocalVector Declare(string name, params Product[] products) =>
        DeclareSome(name, products[0].Matrix.Rows, row => Row(row, products));

    public override LocalVector DeclareCopy(SignalUse signal, IReadOnlyList<string?> entries) =>
        DeclareRead(signal, row => entries[row] ?? dialect.Literal(0));

    public override LocalVector DeclareSum(SignalUse signal, Product[] products) =>
        DeclareRead(signal, row => Row(row, products));

    public override LocalVector DeclareDifference(SignalUse signal, LocalVector left, LocalVector right) =>
        DeclareRead(signal, row => (left.Entries[row], right.Entries[row]) switch
        {
            (_, null) => left.Entries[row],
            (null, _) => $"-{right[row]}",
            _ => $"{left[row]} - {right[row]}",
        });

    public override void Subtract(LocalVector target, Product product)
    {
        for (int row = 0; row < target.Size; row++)
        {
            if (target.Entries[row] is not null && Row(row, product) is { } value)
            {
                writer.Line($"{target[row]} -= {value};");
            }
        }
    }

    public override void Assign(LocalVector target, LocalVector source)
    {
        for (int row = 0; row < target.Size; row++)
        {
            writer.Line($"{target[row]} = {source.Entries[row] ?? dialect.Literal(0)};");
        }
    }

    public override void Add(LocalVector target, LocalVector increment)
    {
        for (int row = 0; row < target.Size; row++)
        {
            if (increment.Entries[row] is { } value)
            {
                writer.Line($"{target[row]} += {value};");
            }
        }
    }

    public override void Clear(LocalVector target) => writer.Line($"{string.Join(" = ", target.Entries)} = {dialect.Literal(0)};");

    public override string Sum(params LocalVector[] vectors) => string.Join(" + ", vectors.SelectMany(vector => vector.Entries));

    /// <summary>One row of a sum of products; null if it is zero.</summary>
    public string? Row(int row, params Product[] products)
    {
        var sum = new StringBuilder();
        foreach ((CoefficientMatrix matrix, LocalVector vector) in products)
        {
            for (int column = 0; column < matrix.Columns; column++)
            {
                Coefficient factor = matrix[row, column];
                if (!factor.IsZero && vector.Entries[column] is { } variable)
                {
                    sum.Append(factor.Value < 0 ? (sum.Length == 0 ? "-" : " - ") : (sum.Length == 0 ? "" : " + "));
                    Coefficient size = factor with { Value = Math.Abs(factor.Value) };
                    sum.Append(size == new Coefficient(1) ? variable : $"{Text(size)} * {variable}");
                }
            }
        }

        return sum.Length == 0 ? null : sum.ToString();
    }

    private LocalVector DeclareRead(SignalUse signal, Func<int, string?> entry)
    {
        string? zero = signal.IsOverwritten ? dialect.Literal(0) : null;
        return DeclareSome(signal.Name, signal.Size, row => signal.IsRead[row] ? entry(row) ?? zero : null);
    }

    private LocalVector DeclareSome(string name, int size, Func<int, string?> entry)
    {
        string?[] variables = new string?[size];
        for (int row = 0; row < size; row++)
        {
            if (entry(row) is { } value)
            {
                variables[row] = name + Invariant.Integer(row + 1);
                writer.Line($"{dialect.RealType} {variables[row]} = {value};");
            }
        }

        return new LocalVector(name, variables);
    }
}
