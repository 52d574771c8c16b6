using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace H2Sync.Nats.Tests.Harness;

/// <summary>Keeps everything that is logged at any level, with the exceptions.</summary>
internal sealed class RecordingLogger : ILogger, ILoggerFactory
{
    private readonly ConcurrentQueue<string> lines = [];

    public int Count(string words) => lines.Count(line => line.Contains(words, StringComparison.Ordinal));

    public override string ToString() => string.Join('\n', lines);

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        lines.Enqueue($"{formatter(state, exception)} {exception}");

    public ILogger CreateLogger(string categoryName) => this;

    public void AddProvider(ILoggerProvider provider) => throw new NotSupportedException();

    void IDisposable.Dispose()
    {
    }
}
