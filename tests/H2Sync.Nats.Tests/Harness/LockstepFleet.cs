using System.Collections.Concurrent;
using H2Sync.Cli.Deployment;
using H2Sync.Sampling;
using MathNet.Numerics.LinearAlgebra;

namespace H2Sync.Nats.Tests.Harness;

/// <summary>
/// Hosts on a clock that the test moves, and only once every packet has arrived. So a busy machine changes no result.
/// With a broker, each host has a connection of its own.
/// </summary>
internal sealed class LockstepFleet(NatsServer? broker = null) : TimeProvider, IAsyncDisposable
{
    private const ulong FirstTick = 90_000_000_000;

    private readonly InMemoryTransport memory = new();
    private readonly List<Member> members = [];
    private readonly ConcurrentDictionary<string, int> listeners = [];
    private readonly SemaphoreSlim arrived = new(0);
    private int onTheirWay;

    public ulong Tick { get; private set; } = FirstTick;

    public FleetMonitor Monitor { get; } = new(Line.Sampled, "h2sync");

    public IEnumerable<Member> Members => members;

    public Member this[string name] => members.First(member => member.Host.Info.Node.Name == name);

    /// <summary>Where the first leader's ramp is at a tick.</summary>
    public static double Place(ulong tick) => 43 + 3 * Line.Period * (tick - FirstTick - 1);

    public override DateTimeOffset GetUtcNow() => DateTimeOffset.UnixEpoch.AddSeconds((Tick + 0.5) * Line.Period);

    /// <summary>Starts a leader and all carts, and lets them join.</summary>
    public async Task StartAllAsync(SampledDesign? design = null)
    {
        await StartAsync("leader", design, TimeSpan.Zero, reference: [43, 3]);
        foreach (string cart in Line.Carts)
        {
            await StartAsync(cart, design);
        }

        await RunAsync(20);
    }

    public async Task<Member> StartAsync(
        string node, SampledDesign? design = null, TimeSpan? joinTimeout = null, double[]? reference = null)
    {
        design ??= Line.Sampled;
        NodeHostOptions options = joinTimeout is { } timeout
            ? new() { Clock = this, JoinTimeout = timeout }
            : new() { Clock = this };
        var log = new RecordingLogger();
        var link = new Link(this, broker is null ? memory : new NatsTransport(broker.Options));
        Cart? cart = node == "leader" ? null : new Cart(design.Agents[design.Network.IndexOf(node)]);
        NodeHost host = cart is null
            ? NodeHost.CreateLeader(design.CreateLeader(CreateVector.Dense(reference ?? [0, 0])), link, options, log)
            : NodeHost.Create(design.CreateController(node), cart, link, options, log);
        await host.ListenAsync(default);
        await link.FlushAsync();
        members.Add(new Member(host, cart, log, link));
        return members[^1];
    }

    public async Task StopAsync(Member member)
    {
        members.Remove(member);
        await member.Host.StopAsync(default);
        member.Host.Dispose();
        await member.Link.DisposeAsync();
    }

    public async Task RunAsync(int ticks = 1)
    {
        for (int i = 0; i < ticks; i++)
        {
            // All packets are held back until all have stepped, as if every one took most of a period.
            Tick++;
            members.ForEach(member => member.Host.Loop.Run(Tick));
            members.ForEach(member => member.Link.Send());
            for (; onTheirWay > 0; onTheirWay--)
            {
                Assert.True(await arrived.WaitAsync(TimeSpan.FromMinutes(4)), "A packet never came.");
            }
        }
    }

    /// <summary>The ticks until the condition holds.</summary>
    public async Task<int> RunUntilAsync(Func<bool> condition)
    {
        int ticks = 0;
        for (; !condition(); ticks++)
        {
            Assert.True(ticks < 1000, "The condition never held.");
            await RunAsync();
        }

        return ticks;
    }

    public async ValueTask DisposeAsync()
    {
        while (members is [var member, ..])
        {
            await StopAsync(member);
        }

        arrived.Dispose();
    }

    internal sealed record Member(NodeHost Host, Cart? Cart, RecordingLogger Log, Link Link)
    {
        public bool Has(ControllerStatus flag) => Host.Statistics.Health.Status.HasFlag(flag);
    }

    /// <summary>An exact plant, which is on the first leader's ramp when it is first read.</summary>
    internal sealed class Cart(SampledAgent agent) : IPlant<Vector<double>, Vector<double>>
    {
        private Vector<double>? state;

        public bool IsDead { get; set; }

        /// <summary>Its distance from that ramp when it was last read.</summary>
        public double Error { get; private set; }

        public Vector<double> Read(ulong tick)
        {
            state ??= agent.Pid.ToMatrix() * CreateVector.Dense([Place(tick), 3]);
            Error = state[0] - Place(tick);
            return state.SubVector(0, 1);
        }

        public void Apply(Vector<double> input) =>
            state += agent.OverPeriod.A.ToMatrix() * state + agent.MB.ToMatrix() * (IsDead ? 0 * input : input);
    }

    /// <summary>One host's way to the others, which counts what is on its way and can be cut.</summary>
    internal sealed class Link(LockstepFleet fleet, ITransport inner) : ITransport, IAsyncDisposable
    {
        private readonly List<(string Subject, byte[] Bytes)> held = [];

        public bool IsDeaf { get; set; }

        public Task ConnectAsync(CancellationToken cancellationToken) => inner.ConnectAsync(cancellationToken);

        public void Publish(string subject, ReadOnlySpan<byte> bytes) => held.Add((subject, bytes.ToArray()));

        public async Task<IAsyncDisposable> SubscribeAsync(
            string subject, PacketReceiver receiver, CancellationToken cancellationToken = default)
        {
            fleet.listeners.AddOrUpdate(subject, 1, (_, count) => count + 1);
            IAsyncDisposable subscription = await inner.SubscribeAsync(subject, Receive, cancellationToken);
            return new Subscription(() =>
            {
                fleet.listeners[subject]--;
                return subscription.DisposeAsync();
            });

            void Receive(string from, ReadOnlySpan<byte> bytes)
            {
                if (!IsDeaf)
                {
                    receiver(from, bytes);
                }

                fleet.arrived.Release();
            }
        }

        public void Send()
        {
            foreach ((string subject, byte[] bytes) in held)
            {
                fleet.onTheirWay += fleet.listeners.GetValueOrDefault(subject);
                inner.Publish(subject, bytes);
                if (subject.Count(letter => letter == '.') == 2)
                {
                    fleet.Monitor.Receive(subject, bytes, fleet.Tick);
                }
            }

            held.Clear();
        }

        // A connection keeps its order, so the broker knows of the subscriptions once this has come back.
        public async Task FlushAsync()
        {
            var echo = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            await using IAsyncDisposable subscription =
                await inner.SubscribeAsync("echo", (_, _) => echo.TrySetResult());
            inner.Publish("echo", []);
            await echo.Task;
        }

        public ValueTask DisposeAsync() => inner is IAsyncDisposable connection ? connection.DisposeAsync() : default;
    }
}
