namespace H2Sync.Compiler.Syntax;

internal enum TokenKind : byte
{
    End,
    NewLine,
    Name,
    Number,
    String,
    Semicolon,
    Comma,
    Colon,
    Assign,
    Dot,
    Range,
    Arrow,
    Plus,
    Minus,
    Times,

    /// <summary>NumPy's <c>@</c>.</summary>
    MatrixTimes,
    Divide,
    Power,
    DotTimes,
    DotDivide,
    DotPower,
    Transpose,
    Question,
    OpenParenthesis,
    CloseParenthesis,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,

    /// <summary>Text that is no token. The parser reports it, so that a statement gets one error however much of it is wrong.</summary>
    Invalid,
}

/// <summary>A word or a sign. Inside a matrix, <paramref name="SpaceBefore"/> decides where an entry ends.</summary>
internal readonly record struct Token(TokenKind Kind, bool SpaceBefore, int Start, int Length)
{
    public int End => Start + Length;
}
