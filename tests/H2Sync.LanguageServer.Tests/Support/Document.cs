using System.Text.RegularExpressions;

namespace H2Sync.LanguageServer.Tests;

/// <summary>A buffer as an editor holds it.</summary>
internal sealed class Document
{
    private readonly LspConnection connection;
    private int cursor;
    private int version = 1;

    public Document(LspConnection connection, string uri, string marked)
    {
        (this.connection, Uri) = (connection, uri);
        connection.Open(uri, Take(marked));
    }

    public string Uri { get; }

    public string Text { get; private set; } = "";

    public static string Apply(string text, JsonNode? edits) => edits!.AsArray().OrderByDescending(edit => Offset(text, edit!["range"]!["start"]!))
        .Aggregate(text, (sum, edit) => Replace(sum, edit!["range"]!, _ => (string)edit["newText"]!));

    /// <summary>The text with «marks» around the range of a diagnostic or a location.</summary>
    public static string Mark(string text, JsonNode? found) => Replace(text, found!["range"]!, inside => $"«{inside}»");

    public Document Type(string marked)
    {
        connection.Change(Uri, ++version, Take(marked));
        return this;
    }

    public void Close() => connection.Notify("textDocument/didClose", new { textDocument = new { uri = Uri } });

    public Task<JsonArray> DiagnosticsAsync() => connection.DiagnosticsAsync(Uri, version);

    /// <summary>Waits for diagnostics that a change of another file brings.</summary>
    public async Task<JsonArray> DiagnosticsAsync(int count) =>
        await DiagnosticsAsync() is var found && found.Count == count ? found : await DiagnosticsAsync(count);

    /// <summary>The result of a request at the cursor.</summary>
    public async Task<JsonNode?> AskAsync(string method, string newName = "")
    {
        JsonNode reply = await ReplyAsync(method, newName);
        Assert.True(reply["error"] is null, $"{method}: {reply["error"]}\n{Text.Insert(cursor, "¦")}");
        return reply["result"];
    }

    public Task<JsonNode> ReplyAsync(string method, string newName = "")
    {
        int line = LineStarts(Text).Count(start => start <= cursor) - 1;
        var position = new { line, character = cursor - LineStarts(Text)[line] };
        return connection.RequestAsync("textDocument/" + method, new
        {
            textDocument = new { uri = Uri },
            position,
            range = new { start = position, end = position },
            context = new { includeDeclaration = true, diagnostics = Array.Empty<object>(), triggerKind = 1 },
            options = new { tabSize = 4, insertSpaces = true },
            newName,
        });
    }

    private static int[] LineStarts(string text) => [0, .. Regex.Matches(text, "\r\n|\r|\n").Select(end => end.Index + end.Length)];

    private static int Offset(string text, JsonNode position) => LineStarts(text)[(int)position["line"]!] + (int)position["character"]!;

    private static string Replace(string text, JsonNode range, Func<string, string> replacement)
    {
        (int start, int end) = (Offset(text, range["start"]!), Offset(text, range["end"]!));
        return text[..start] + replacement(text[start..end]) + text[end..];
    }

    private string Take(string marked)
    {
        cursor = Math.Max(marked.IndexOf('¦'), 0);
        return Text = Models.Unmarked(marked).Replace("¦", "");
    }
}
