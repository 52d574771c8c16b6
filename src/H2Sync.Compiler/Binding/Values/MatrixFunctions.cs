using H2Sync.Compiler.Syntax;

namespace H2Sync.Compiler.Binding;

/// <summary>The built-in functions that make matrices.</summary>
internal static class MatrixFunctions
{
    private static readonly Operand One = Operand.Constant(1);

    /// <summary><c>eye</c>, <c>zeros</c> and <c>ones</c>.</summary>
    public static OperandMatrix? Uniform(this Evaluator evaluator, CallExpression call)
    {
        IEnumerable<Expression> written = call.Arguments is [{ Value: MatrixExpression { Rows: [{ Entries.Count: 2 } pair] } }]
            ? pair.Entries
            : call.Arguments.Select(argument => argument.Value);
        double?[] sizes = [.. written.Select(size => evaluator.Constant(size, "a size", ValueRule.Count))];
        if (sizes[0] is not { } rows || sizes[^1] is not { } columns)
        {
            return null;
        }

        if (call.Target.Text == "eye")
        {
            return evaluator.Identity(rows, columns, call.Span);
        }

        rows = call.IsNumPy && sizes.Length == 1 ? 1 : rows;
        return evaluator.Afford(rows, columns, call.Span)
            ? OperandMatrix.Filled((int)rows, (int)columns, call.Target.Text == "ones" ? One : default)
            : null;
    }

    public static OperandMatrix? Identity(this Evaluator evaluator, double rows, double columns, SourceSpan span)
    {
        OperandMatrix? identity = evaluator.Zeros(rows, columns, span);
        for (int i = 0; identity is not null && i < Math.Min(rows, columns); i++)
        {
            identity[i, i] = One;
        }

        return identity;
    }

    /// <summary><c>diag(v)</c>, <c>diag(v, k)</c> for the k-th diagonal above the main one, and <c>diag(M)</c> for the diagonal of M.</summary>
    public static OperandMatrix? Diagonal(this Evaluator evaluator, CallExpression call, OperandMatrix[] arguments)
    {
        OperandMatrix vector = arguments[0];
        bool isVector = Math.Min(vector.Rows, vector.Columns) <= 1;
        if (arguments.Length == 1 && !isVector)
        {
            int length = Math.Min(vector.Rows, vector.Columns);
            return evaluator.Afford(length, 1, call.Span) ? new(length, 1, [.. Enumerable.Range(0, length).Select(i => vector[i, i])]) : null;
        }

        // diag(1, 2) is more likely meant as diag([1 2]) than as MATLAB reads it.
        bool isBareNumber = vector.IsScalar && call.Arguments[0].Value is not (MatrixExpression or CallExpression);
        Operand[] shift = arguments.Length == 1 ? [default] : arguments[1].Entries;
        if (!isVector || shift is not [{ IsConstant: true, Value: var above }] || !ValueRule.Whole.Allows(above)
            || (arguments.Length == 2 && isBareNumber))
        {
            return evaluator.Refuse(call.Span, "write diag([1 2]) for a diagonal, or diag([1 2], k) for the k-th diagonal above it, with a whole k");
        }

        double size = vector.Entries.Length + Math.Abs(above);
        OperandMatrix? matrix = evaluator.Zeros(size, size, call.Span);
        for (int i = 0; matrix is not null && i < vector.Entries.Length; i++)
        {
            matrix[i + (int)Math.Max(-above, 0), i + (int)Math.Max(above, 0)] = vector.Entries[i];
        }

        return matrix;
    }

    public static OperandMatrix? BlockDiagonal(this Evaluator evaluator, OperandMatrix[] blocks, SourceSpan span)
    {
        OperandMatrix? matrix = evaluator.Zeros(blocks.Sum(block => (double)block.Rows), blocks.Sum(block => (double)block.Columns), span);
        int row = 0, column = 0;
        foreach (OperandMatrix block in blocks)
        {
            matrix?.Place(row, column, block);
            (row, column) = (row + block.Rows, column + block.Columns);
        }

        return matrix;
    }

    public static OperandMatrix? Kronecker(this Evaluator evaluator, OperandMatrix left, OperandMatrix right, SourceSpan span)
    {
        OperandMatrix? product = evaluator.Zeros(left.Rows * right.Rows, left.Columns * right.Columns, span);
        for (int i = 0; product is not null && i < product.Rows; i++)
        {
            for (int j = 0; j < product.Columns; j++)
            {
                product[i, j] = evaluator.Tape.Emit(
                    Operation.Multiply, left[i / right.Rows, j / right.Columns], right[i % right.Rows, j % right.Columns]);
            }
        }

        return product;
    }

    public static OperandMatrix? Zeros(this Evaluator evaluator, double rows, double columns, SourceSpan span) =>
        evaluator.Afford(rows, columns, span) ? new OperandMatrix((int)rows, (int)columns) : null;
}
