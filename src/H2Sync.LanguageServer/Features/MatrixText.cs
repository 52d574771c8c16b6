using H2Sync.Compiler.Binding;
using MathNet.Numerics.LinearAlgebra;

namespace H2Sync.LanguageServer.Features;

/// <summary>Writes matrices as a model would, with formulas where their entries depend on parameters.</summary>
internal static class MatrixText
{
    private const int MostRows = 12;
    private const int LongestFormula = 48;
    private const int Digits = 6;

    private enum Precedence
    {
        Sum,
        Product,
        Power,
        Atom,
    }

    public static string Of(string name, Matrix<double> matrix) =>
        Grid(name, matrix.RowCount, matrix.ColumnCount, (row, column) => Invariant.Rounded(matrix[row, column], Digits));

    public static string Of(string name, OperandMatrix matrix, BoundAgent? agent) =>
        Grid(name, matrix.Rows, matrix.Columns, (row, column) => Of(matrix[row, column], agent));

    public static string Of(Operand operand, BoundAgent? agent)
    {
        // A tape shares its parts, so a short one can spell out a formula of any length.
        int operationsLeft = LongestFormula;
        string formula = Write(operand, Precedence.Sum);
        return formula.Length > LongestFormula ? formula[..LongestFormula] + "…" : formula;

        string Write(Operand part, Precedence least)
        {
            (string text, Precedence precedence) = part.Kind switch
            {
                OperandKind.Constant => (Invariant.Rounded(part.Value, Digits), part.Value < 0 ? Precedence.Product : Precedence.Atom),
                OperandKind.Parameter => (agent!.Parameters[part.Index].Name, Precedence.Atom),
                OperandKind.Result when operationsLeft-- > 0 => Spell(agent!.Tape.Instructions[part.Index]),
                _ => ("…", Precedence.Atom),
            };
            return precedence < least ? $"({text})" : text;
        }

        (string, Precedence) Spell(Instruction step) => step.Operation switch
        {
            Operation.Add => ($"{Write(step.Left, Precedence.Sum)}+{Write(step.Right, Precedence.Sum)}".Replace("+-", "-"), Precedence.Sum),
            Operation.Subtract => ($"{Write(step.Left, Precedence.Sum)}-{Write(step.Right, Precedence.Product)}", Precedence.Sum),
            Operation.Multiply => ($"{Write(step.Left, Precedence.Product)}*{Write(step.Right, Precedence.Product)}", Precedence.Product),
            Operation.Divide => ($"{Write(step.Left, Precedence.Product)}/{Write(step.Right, Precedence.Power)}", Precedence.Product),
            Operation.Power => ($"{Write(step.Left, Precedence.Atom)}^{Write(step.Right, Precedence.Atom)}", Precedence.Power),
            Operation.Negate => ($"-{Write(step.Left, Precedence.Product)}", Precedence.Product),
            var function when function.IsUnary() => ($"{Functions.NameOf(function)}({Write(step.Left, Precedence.Sum)})", Precedence.Atom),
            var function =>
                ($"{Functions.NameOf(function)}({Write(step.Left, Precedence.Sum)},{Write(step.Right, Precedence.Sum)})", Precedence.Atom),
        };
    }

    private static string Grid(string name, int rows, int columns, Func<int, int, string> entry)
    {
        if (rows * columns <= 1)
        {
            return $"{name} = {(rows * columns == 1 ? entry(0, 0) : "[]")}";
        }

        string[][] cells =
        [
            .. Enumerable.Range(0, Math.Min(rows, MostRows + 1)).Select(row =>
                Enumerable.Range(0, Math.Min(columns, MostRows + 1)).Select(column => Math.Max(row, column) == MostRows ? "…" : entry(row, column))
                    .ToArray()),
        ];
        IEnumerable<string> lines = cells.Select(
            row => string.Join("  ", row.Select((cell, column) => cell.PadLeft(cells.Max(other => other[column].Length)))));
        return $"{name} = [{string.Join("\n" + new string(' ', name.Length + 4), lines)}]";
    }
}
