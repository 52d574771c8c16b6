using System.Collections.Concurrent;
using System.Text;

namespace H2Sync.Nats.Tests;

public sealed class SecurityTests : IDisposable
{
    private const string Password = "correct-horse";
    private const string OneUser = $$"""authorization { user: me, password: "{{Password}}", timeout: 60 }""";

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [FactNeeding(NatsServer.Program)]
    public async Task Under_the_documented_permissions_a_node_can_publish_only_as_itself()
    {
        string documented = (await File.ReadAllTextAsync(Repository.PathOf("docs/nats.md"))).Split("```conf")[1].Split("```")[0];
        using NatsServer broker = await NatsServer.StartAsync(
            "N1_PASSWORD: one; N2_PASSWORD: two; WATCH_PASSWORD: eye" + documented.Replace("users", "timeout: 60; users", StringComparison.Ordinal));
        var log = new RecordingLogger();
        NatsTransport As(string user, string password) => new(broker.Options with { AuthOpts = new() { Username = user, Password = password } }, log);
        await using NatsTransport n1 = As("n1", "one"), n2 = As("n2", "two"), watcher = As("watch", "eye");
        await Task.WhenAll(n1.ConnectAsync(), watcher.ConnectAsync());
        ConcurrentQueue<string> seen = [];
        await watcher.SubscribeAsync("h2sync.Ring.*", (subject, _) => seen.Enqueue(subject));
        using var host = NodeHost.Create(Ring.Sampled.CreateController("n2"), new FakePlant(), n2, new() { JoinTimeout = TimeSpan.Zero });
        await host.StartAsync(default);

        // A connection keeps its order: where n1's own packets have arrived, the ones sent before under n3's name would have too.
        await Wait.UntilAsync(
            () =>
            {
                n1.Publish("h2sync.Ring.n3", []);
                n1.Publish("h2sync.Ring.n1", []);
                watcher.Publish("h2sync.Ring.n4", []);
                return seen.Count(subject => subject == "h2sync.Ring.n1") > 2 && seen.Contains("h2sync.Ring.n2")
                    && host.Statistics.Packets(PacketOutcome.Malformed) > 2 && log.Count("Permissions Violation for Publish") >= 2;
            },
            log);
        await host.StopAsync(default);

        Assert.Equal(["h2sync.Ring.n1", "h2sync.Ring.n2"], seen.Distinct().Order(StringComparer.Ordinal));
        Assert.Equal((1, 1, 2), (log.Count("to \"h2sync.Ring.n3\""), log.Count("to \"h2sync.Ring.n4\""), log.Count("Permissions Violation")));
    }

    [TheoryNeeding(NatsServer.Program)]
    [InlineData(OneUser, "me:")]
    [InlineData($$"""authorization { token: "{{Password}}", timeout: 60 }""", "")]
    public async Task A_secret_in_the_URL_is_used_but_never_logged(string configuration, string user)
    {
        using NatsServer broker = await NatsServer.StartAsync(configuration);
        var log = new RecordingLogger();
        NatsTransport With(string secret) =>
            new(broker.Options with { Url = $"nats://{user}{secret}@{broker.Address}", LoggerFactory = log }, log);
        await using NatsTransport right = With(Password), wrong = With(Password + "2");

        await right.ConnectAsync();
        IOException refusal = await Assert.ThrowsAsync<IOException>(() => wrong.ConnectAsync());
        broker.Kill();
        await Wait.UntilAsync(() => log.Count("Lost") > 0, log);
        await broker.RunAsync();
        await Wait.UntilAsync(() => log.Count($"Connected to the NATS broker at {broker.Url}") >= 2, log);

        Assert.Equal($"Cannot connect to the NATS broker at {broker.Url}: Authorization Violation", refusal.Message, ignoreCase: true);
        Assert.DoesNotContain(Password, $"{log}{refusal}", StringComparison.Ordinal);
    }

    [FactNeeding(NatsServer.Program)]
    public async Task The_command_takes_a_password_from_the_environment()
    {
        using NatsServer broker = await NatsServer.StartAsync(OneUser);

        ShellResult result = await Shell.RunAsync(
            "dotnet",
            [Tool.Assembly, "run", Ring.Path, "--node", "n1", "--nats", broker.Url, "--duration", "0.1"],
            environment: new Dictionary<string, string> { ["NATS_USER"] = "me", ["NATS_PASSWORD"] = Password, ["NATS_TOKEN"] = "" });

        Assert.DoesNotContain(Password, result.Succeeded() + result.Error, StringComparison.Ordinal);
    }

    [FactNeeding(NatsServer.Program)]
    public async Task A_credentials_file_works_however_it_was_saved_and_is_never_quoted()
    {
        (string configuration, string credentials, string seed) = Identities.NewAccount();
        using NatsServer broker = await NatsServer.StartAsync(configuration);
        string damagedSeed = seed[..^4] + (seed[^4] == 'A' ? 'B' : 'A') + seed[^3..];
        foreach ((string text, Encoding encoding, int exitCode) in new[]
        {
            (credentials, Encoding.ASCII, 0),
            (credentials.ReplaceLineEndings("\r\n"), Encoding.UTF8, 0),
            (credentials.ReplaceLineEndings("\r\n"), Encoding.Unicode, 0),
            (credentials.Replace(seed, damagedSeed, StringComparison.Ordinal), Encoding.ASCII, 2),
            (seed, Encoding.ASCII, 2),
        })
        {
            await File.WriteAllTextAsync(folder.PathOf("n1.creds"), text, encoding);

            ShellResult result = await WatchAsync(broker.Url, "--creds", folder.PathOf("n1.creds"));

            Assert.True(exitCode == result.ExitCode, result.Error);
            Assert.Contains(exitCode == 0 ? "Connected" : "credentials", result.Error, StringComparison.Ordinal);
            Assert.DoesNotContain(seed[..20], result.Output + result.Error, StringComparison.Ordinal);
        }
    }

    [FactNeeding(NatsServer.Program)]
    public async Task TLS_checks_both_sides()
    {
        Identities.WriteCertificates(folder, "ca", "broker", "n1");
        Identities.WriteCertificates(folder, "stranger");
        string At(string name) => folder.PathOf(name).Replace('\\', '/');
        using NatsServer plain = await NatsServer.StartAsync(), secure = await NatsServer.StartAsync($$"""
            tls { cert_file: "{{At("broker.pem")}}", key_file: "{{At("broker.key")}}", ca_file: "{{At("ca.pem")}}", verify: true, timeout: 60 }
            """);
        string[] client = ["--tls-cert", At("n1.pem"), "--tls-key", At("n1.key")];

        (await WatchAsync(secure.Url, ["--tls-ca", At("ca.pem"), .. client])).Succeeded();
        ShellResult[] refused =
        [
            await WatchAsync(secure.Url, ["--tls-ca", At("stranger.pem"), .. client]),
            await WatchAsync(secure.Url, "--tls-ca", At("ca.pem")),
            await WatchAsync(plain.Url, "--tls-ca", At("ca.pem")),
            await WatchAsync($"tls://{plain.Address}"),
            await WatchAsync(secure.Url, "--tls-ca", At("ca.pem"), "--tls-cert", At("n1.pem"), "--tls-key", At("broker.key")),
            await WatchAsync(secure.Url, ["--tls-ca", Ring.Path, .. client]),
        ];

        Assert.All(refused, result => Assert.Equal((2, ""), (result.ExitCode, result.Output)));
        Assert.Contains("not signed by an authority", refused[0].Error, StringComparison.Ordinal);
        Assert.All(refused[2..4], result => Assert.Contains("it does not offer TLS", result.Error, StringComparison.Ordinal));
    }

    private static Task<ShellResult> WatchAsync(string url, params string[] options) =>
        Tool.RunAsync(["watch", Ring.Path, "--nats", url, "--duration", "0.01", .. options]);
}
