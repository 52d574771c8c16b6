using System.Globalization;

namespace H2Sync.Compiler.Emit.Controllers.Step;

/// <summary>The few things in which a step in C# differs from one in C. Statements and operators are the same in both.</summary>
internal abstract class Dialect(Precision precision)
{
    public bool IsSingle => precision == Precision.Single;

    public string RealType => IsSingle ? "float" : "double";

    public abstract string IndexType { get; }

    public abstract string IdType { get; }

    public abstract string TickType { get; }

    public abstract string AgeType { get; }

    public abstract string StatusType { get; }

    public abstract string ShortType { get; }

    public abstract string ByteType { get; }

    /// <summary>The controller's tick.</summary>
    public abstract string Tick { get; }

    /// <summary>The controller's status.</summary>
    public abstract string Status { get; }

    /// <summary>The controller's row in the tables.</summary>
    public abstract string Row { get; }

    public abstract string MaxAge { get; }

    public abstract string PacketCount { get; }

    /// <summary>Up to this many neighbours of a single node are written into the code instead of a table.</summary>
    public virtual int MaxInlineLinks => 0;

    /// <summary>A literal of <see cref="RealType"/> for a value that is already rounded to it.</summary>
    public string Literal(double value)
    {
        // Nine digits always give a float back; six are easier to read where they do.
        string text = IsSingle ? Invariant.Rounded(value, 6) : Invariant.Exact(value);
        if (IsSingle && (float)double.Parse(text, CultureInfo.InvariantCulture) != value)
        {
            text = Invariant.Rounded(value, 9);
        }

        return (text.IndexOfAny(['.', 'e']) < 0 ? text + ".0" : text) + (IsSingle ? "f" : "");
    }

    public abstract string Comment(string text);

    public abstract string Table(string name);

    public abstract string TableDeclaration(string type, string name);

    public abstract string ArrayDeclaration(string name, int size);

    public abstract string Flag(ControllerStatus status);

    /// <summary>Unsigned arithmetic that is meant to wrap around.</summary>
    public abstract string Wrapping(string expression);

    /// <summary>A field of a packet, given its name in C#.</summary>
    public abstract string PacketField(string packet, string field);

    /// <summary>A field of a packet's health, given its name in C#.</summary>
    public abstract string PacketHealth(string packet, string field);

    /// <summary>A field of the health that a member of a fleet sends.</summary>
    public abstract string StoredHealth(string field);

    /// <summary>A field of what it remembers for that.</summary>
    public abstract string Supervision(string field);

    public abstract string PacketReference(string packet, int entry);

    public abstract string StoredReference(int entry);

    public abstract string StoredEstimate(int entry);

    /// <summary>An entry of one of the law's states other than the estimate.</summary>
    public abstract string StoredState(string name, int entry);

    public abstract string Measurement(int entry);

    public abstract string IsFinite(string expression);

    public abstract void ReturnInput(CodeWriter writer, IEnumerable<string> entries);
}
