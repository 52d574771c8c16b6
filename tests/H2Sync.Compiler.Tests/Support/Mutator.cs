using System.Globalization;
using System.Text.RegularExpressions;

namespace H2Sync.Compiler.Tests;

/// <summary>Makes seeded slips in a text: of characters, of words and of lines.</summary>
internal sealed partial class Mutator(int seed)
{
    private static readonly string[] Insertions =
    [
        .. "( ) [ ] { } , ; : = . .. ... ' \" + - * / ^ -> -- # % %{ ? \\ \0 \uFFFD \uD83D 😀 − é".Split(' '),
        .. "0 -1 0.5 1e308 1e-308 1e-9 1e9 inf 0/0 [] [[1],[2]] eye(3) zeros(2,0)".Split(' '),
        .. "let agent network node link links graph follow scenario state input output measure disturbance".Split(' '),
        .. "version inv der for in from to over weight leader".Split(' '),
        .. "import namespace disturb fail A B E C1 D1 C2 D2 S R effort noise decay sample gamma duration grid(2,2) sine(1) np.".Split(' '),
        "\n", "\r", "\t", " ",
    ];

    private readonly Random random = new(seed);

    /// <summary>How many texts a property test tries.</summary>
    public static int Count { get; } = int.Parse(Environment.GetEnvironmentVariable("H2SYNC_MUTATIONS") ?? "3000", CultureInfo.InvariantCulture);

    public bool OneIn(int count) => random.Next(count) == 0;

    public T Pick<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];

    public string Mutate(string text)
    {
        for (int slips = Pick([1, 1, 1, 2, 3, 6]); slips > 0 && text.Length > 0; slips--)
        {
            text = Slip(text);
        }

        return text;
    }

    [GeneratedRegex(@"[A-Za-z_]\w*|\d+\.?\d*|\S|\s")]
    private static partial Regex Word();

    [GeneratedRegex(@"\b\d+\.?\d*")]
    private static partial Regex Number();

    [GeneratedRegex(@"[^\n]+\n?|\n")]
    private static partial Regex Line();

    private string Slip(string text)
    {
        MatchCollection parts = Pick([Word(), Word(), Line()]).Matches(text), numbers = Number().Matches(text);
        (Match part, Match other) = (Pick<Match>(parts), Pick<Match>(parts));
        int offset = random.Next(text.Length);
        return random.Next(9) switch
        {
            0 => text.Remove(offset, 1),
            1 => text[..offset],
            2 => text.Insert(offset, Pick(Insertions)),
            3 => Replace(text, part, ""),
            4 => Replace(text, part, Pick(Insertions)),
            5 => Replace(text, part, other.Value),
            6 => Replace(text, part, other.Value + part.Value),
            _ when numbers.Count > 0 =>
                Replace(text, Pick<Match>(numbers), Pick(["0", "1", "-1", "7", "0.001", "1e-300", "1e300", "1e12", "1e-12", "inf"])),
            _ => text,
        };
    }

    private static string Replace(string text, Match part, string replacement) =>
        text.Remove(part.Index, part.Length).Insert(part.Index, replacement);
}
