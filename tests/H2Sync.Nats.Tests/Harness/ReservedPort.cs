using System.Net;
using System.Net.Sockets;

namespace H2Sync.Nats.Tests.Harness;

/// <summary>A port on loopback that no other program can get. It refuses connections until it is told to listen, and never answers.</summary>
internal sealed class ReservedPort : IDisposable
{
    private readonly Socket socket = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);

    /// <param name="number">Zero for any free one.</param>
    public ReservedPort(int number = 0)
    {
        socket.Bind(new IPEndPoint(IPAddress.Loopback, number));
        Number = ((IPEndPoint)socket.LocalEndPoint!).Port;
    }

    public int Number { get; }

    public string Address => $"127.0.0.1:{Number}";

    public void Listen() => socket.Listen();

    public void Dispose() => socket.Dispose();
}
