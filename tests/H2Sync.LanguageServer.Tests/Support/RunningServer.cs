using System.IO.Pipelines;

namespace H2Sync.LanguageServer.Tests;

/// <summary>A server in this process, reached through its streams.</summary>
internal sealed class RunningServer
{
    private readonly Pipe input = new();
    private readonly Pipe output = new();

    public RunningServer()
    {
        Connection = new LspConnection(input.Writer.AsStream(), output.Reader.AsStream());
        WasShutDown = Task.Run(() => ModelServer.RunAsync(input.Reader.AsStream(), output.Writer.AsStream(), CancellationToken.None));
    }

    public LspConnection Connection { get; }

    /// <summary>Completes when the server has ended.</summary>
    public Task<bool> WasShutDown { get; }

    public void HangUp() => input.Writer.Complete();
}
