using System.Text;
using Microsoft.CodeAnalysis;

namespace H2Sync.Generators.Translation;

/// <summary>.h2net text under construction, which remembers the C# that each piece came from.</summary>
internal sealed class ModelText
{
    private readonly StringBuilder text = new();
    private readonly List<(int Start, int End, Location Origin)> pieces = [];

    public ModelText Add(string piece, Location? origin = null)
    {
        if (origin is not null)
        {
            pieces.Add((text.Length, text.Length + piece.Length, origin));
        }

        text.Append(piece);
        return this;
    }

    public ModelText Add(ModelText other, Location? origin = null)
    {
        int offset = text.Length;
        pieces.AddRange(other.pieces.Select(piece => (piece.Start + offset, piece.End + offset, piece.Origin)));
        return Add(other.ToString(), origin);
    }

    /// <summary>The origin of the smallest piece that holds this range.</summary>
    public Location? OriginOf(int start, int length) => pieces
        .Where(piece => piece.Start <= start && start + length <= piece.End)
        .OrderBy(piece => piece.End - piece.Start)
        .Select(piece => piece.Origin)
        .FirstOrDefault();

    public override string ToString() => text.ToString();
}
