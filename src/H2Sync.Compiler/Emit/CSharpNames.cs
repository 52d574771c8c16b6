namespace H2Sync.Compiler.Emit;

/// <summary>How the names of a model become C# identifiers. Users' code depends on these rules, so they never change.</summary>
internal static class CSharpNames
{
    private static readonly HashSet<string> Keywords =
    [
        .. ("abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else enum "
            + "event explicit extern false finally fixed float for foreach goto if implicit in int interface internal is lock long "
            + "namespace new null object operator out override params private protected public readonly ref return sbyte sealed short "
            + "sizeof stackalloc static string struct switch this throw true try typeof uint ulong unchecked unsafe ushort using "
            + "virtual void volatile while __arglist __makeref __reftype __refvalue").Split(' '),
    ];

    public static readonly string[] InheritedMembers =
        ["Equals", "Finalize", "GetHashCode", "GetType", "MemberwiseClone", "ReferenceEquals", "ToString"];

    /// <summary>A parameter or local keeps its spelling.</summary>
    public static string Identifier(string name) => Keywords.Contains(name) ? "@" + name : name;

    /// <summary>A type keeps its spelling; the @ avoids the warning that lower-case names may become keywords.</summary>
    public static string Type(string name) => name.All(letter => letter is >= 'a' and <= 'z') ? "@" + name : Identifier(name);

    public static string Namespace(string name) => string.Join(".", name.Split('.').Select(Identifier));

    /// <summary>"global::Fleet.Car".</summary>
    public static string Qualified(string? containingNamespace, string type) =>
        string.IsNullOrEmpty(containingNamespace) ? $"global::{Type(type)}" : $"global::{Namespace(containingNamespace!)}.{Type(type)}";

    /// <summary>A member starts with a capital; what cannot stand in an identifier becomes an underscore.</summary>
    public static string Member(string name)
    {
        string legal = new([.. name.Select(letter => char.IsLetterOrDigit(letter) ? letter : '_')]);
        return legal.Length == 0 || char.IsDigit(legal[0])
            ? "_" + legal
            : Identifier((legal[0] is >= 'a' and <= 'z' ? char.ToUpperInvariant(legal[0]) : legal[0]) + legal.Substring(1));
    }

    /// <summary>A member with a fixed name, which gives way only to its own type: C# forbids the two to be equal.</summary>
    public static string Nested(string owner, string member) => member == owner ? member + "_" : member;

    /// <summary>The members of one type. A name that is reserved, inherited or already given gets underscores appended.</summary>
    public static string[] Members(IEnumerable<string> names, params IEnumerable<string> reserved) =>
        Distinct(names.Select(Member), reserved.Concat(InheritedMembers));

    public static string[] Distinct(IEnumerable<string> identifiers, IEnumerable<string> reserved)
    {
        HashSet<string> taken = [.. reserved];
        return [.. identifiers.Select(Claim)];

        string Claim(string identifier)
        {
            while (!taken.Add(identifier))
            {
                identifier = identifier.TrimStart('@') + "_";
            }

            return identifier;
        }
    }
}
