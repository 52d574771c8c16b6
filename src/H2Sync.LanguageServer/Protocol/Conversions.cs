using H2Sync.Compiler;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using Range = OmniSharp.Extensions.LanguageServer.Protocol.Models.Range;

namespace H2Sync.LanguageServer.Protocol;

/// <summary>Between offsets and the protocol's positions. Both count UTF-16 code units.</summary>
internal static class Conversions
{
    public static Range ToRange(this SourceSpan span) => new(span.File.PositionOf(span.Start), span.File.PositionOf(span.End));

    public static int OffsetOf(this SourceFile file, Position position) => file.OffsetOf(position.Line, position.Character);
}
