using System.Collections.Concurrent;
using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Threading.Channels;

namespace H2Sync.LanguageServer.Tests;

/// <summary>An editor's end of the protocol in plain JSON, so that it shares no code and no assumption with the server.</summary>
internal sealed class LspConnection
{
    private const string LengthHeader = "Content-Length:";

    // Only a guard against a hang.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private static readonly JsonSerializerOptions WithoutNulls = new() { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    private readonly Stream toServer;
    private readonly ConcurrentDictionary<int, TaskCompletionSource<JsonNode>> replies = [];
    private readonly ConcurrentDictionary<string, Channel<JsonNode>> diagnostics = [];
    private int lastId;

    public LspConnection(Stream toServer, Stream fromServer)
    {
        this.toServer = toServer;
        new Thread(() => Listen(fromServer)) { IsBackground = true }.Start();
    }

    /// <summary>What the server sent besides replies and diagnostics.</summary>
    public ConcurrentQueue<JsonNode> OtherMessages { get; } = [];

    /// <summary>Returns the server's capabilities.</summary>
    public async Task<JsonNode> InitializeAsync(object capabilities, string? rootUri = null)
    {
        JsonNode reply = await RequestAsync("initialize", new { rootUri, capabilities });
        Notify("initialized", new { });
        return reply["result"]!["capabilities"]!;
    }

    public void Notify(string method, object? @params = null) => Send(new { jsonrpc = "2.0", method, @params });

    /// <summary>The whole reply, with its result or its error.</summary>
    public Task<JsonNode> RequestAsync(string method, object? @params = null)
    {
        int id = Interlocked.Increment(ref lastId);
        TaskCompletionSource<JsonNode> reply = replies[id] = new(TaskCreationOptions.RunContinuationsAsynchronously);
        Send(new { jsonrpc = "2.0", id, method, @params });
        return reply.Task.WaitAsync(Patience);
    }

    public void Open(string uri, string text) =>
        Notify("textDocument/didOpen", new { textDocument = new { uri, languageId = "h2net", version = 1, text } });

    public void Change(string uri, int version, string text) =>
        Notify("textDocument/didChange", new { textDocument = new { uri, version }, contentChanges = new[] { new { text } } });

    /// <summary>The next diagnostics that the server publishes for a document, passing over those of older versions.</summary>
    public async Task<JsonArray> DiagnosticsAsync(string uri, int version)
    {
        using var patience = new CancellationTokenSource(Patience);
        JsonNode published;
        do
        {
            published = await Inbox(uri).Reader.ReadAsync(patience.Token);
        }
        while ((int?)published["version"] < version);

        return published["diagnostics"]!.AsArray();
    }

    private Channel<JsonNode> Inbox(string uri) => diagnostics.GetOrAdd(Uri.UnescapeDataString(uri), _ => Channel.CreateUnbounded<JsonNode>());

    private void Send(object message)
    {
        byte[] body = JsonSerializer.SerializeToUtf8Bytes(message, WithoutNulls);
        toServer.Write([.. Encoding.ASCII.GetBytes(FormattableString.Invariant($"{LengthHeader} {body.Length}\r\n\r\n")), .. body]);
        toServer.Flush();
    }

    private void Listen(Stream fromServer)
    {
        using var input = new BufferedStream(fromServer);
        while (ReadLength(input) is { } length)
        {
            byte[] body = new byte[length];
            input.ReadExactly(body);
            JsonNode message = JsonNode.Parse(body)!;
            if (message["method"] is null && (int?)message["id"] is { } id)
            {
                replies[id].SetResult(message);
            }
            else if ((string?)message["method"] == "textDocument/publishDiagnostics")
            {
                Inbox((string)message["params"]!["uri"]!).Writer.TryWrite(message["params"]!);
            }
            else
            {
                OtherMessages.Enqueue(message);
            }
        }
    }

    private static int? ReadLength(Stream input)
    {
        string header = "";
        for (int next; !header.EndsWith("\r\n\r\n", StringComparison.Ordinal); header += (char)next)
        {
            if ((next = input.ReadByte()) < 0)
            {
                return null;
            }
        }

        return int.Parse(header.AsSpan(LengthHeader.Length..header.IndexOf('\r')), CultureInfo.InvariantCulture);
    }
}
