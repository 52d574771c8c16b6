namespace H2Sync.LanguageServer.Tests;

/// <summary>A test with a server and a folder of its own.</summary>
public abstract class ServerTest : IAsyncLifetime
{
    private protected RunningServer Server { get; } = new();

    private protected TemporaryFolder Folder { get; } = new();

    public Task InitializeAsync() => Server.Connection.InitializeAsync(new { }, new Uri(Folder.Root).AbsoluteUri);

    public async Task DisposeAsync()
    {
        await Server.Connection.RequestAsync("shutdown");

        // The server logs a check that fails by a fault of its own.
        JsonNode[] unexpected = [.. Server.Connection.OtherMessages];
        Server.Connection.Notify("exit");
        Assert.True(await Server.WasShutDown);
        Folder.Dispose();
        Assert.Empty(unexpected);
    }

    /// <summary>Opens a buffer that is not on disk. A '¦' in the text places the cursor.</summary>
    private protected Document Open(string text, string name = "model.h2net") =>
        new(Server.Connection, new Uri(Folder.Root).AbsoluteUri + "/" + Uri.EscapeDataString(name), text);
}
