using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using NATS.Client.Core;

namespace H2Sync.Nats;

/// <summary>Adds nodes to a generic host. They talk through memory unless a broker or another <see cref="ITransport"/> is added.</summary>
/// <remarks>Each <see cref="NodeHost"/> can also be asked for as a keyed service, by its node's name.</remarks>
public static class NodeHostServices
{
    /// <summary>Lets the nodes talk over a NATS broker.</summary>
    /// <param name="services">The host's services.</param>
    /// <param name="options">The broker's URL, credentials and TLS. Start from <see cref="NatsTransport.DefaultOptions"/>.</param>
    public static IServiceCollection AddH2SyncNats(this IServiceCollection services, NatsOpts options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return services.Replace(
            ServiceDescriptor.Singleton<ITransport>(provider => new NatsTransport(options, provider.GetService<ILogger<NatsTransport>>())));
    }

    /// <summary>Runs a node while the host runs.</summary>
    /// <typeparam name="TMeasurement">The plant's measurement.</typeparam>
    /// <typeparam name="TInput">The plant's input.</typeparam>
    /// <param name="services">The host's services.</param>
    /// <param name="controller">The controller. Its estimate and reference count if no neighbour is running yet.</param>
    /// <param name="plant">Gives the machine.</param>
    /// <param name="options">The settings, if any differ from the defaults.</param>
    public static IServiceCollection AddH2SyncNode<TMeasurement, TInput>(
        this IServiceCollection services,
        IController<TMeasurement, TInput> controller,
        Func<IServiceProvider, IPlant<TMeasurement, TInput>> plant,
        NodeHostOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(plant);
        return services.AddHost(
            controller, (provider, transport, logger) => NodeHost.Create(controller, plant(provider), transport, options, logger));
    }

    /// <summary>Runs the leader while the host runs.</summary>
    /// <param name="services">The host's services.</param>
    /// <param name="leader">The leader's reference generator.</param>
    /// <param name="options">The settings, if any differ from the defaults.</param>
    public static IServiceCollection AddH2SyncLeader(this IServiceCollection services, IController leader, NodeHostOptions? options = null) =>
        services.AddHost(leader, (_, transport, logger) => NodeHost.CreateLeader(leader, transport, options, logger));

    private static IServiceCollection AddHost(
        this IServiceCollection services, IController controller, Func<IServiceProvider, ITransport, ILogger?, NodeHost> create)
    {
        ArgumentNullException.ThrowIfNull(controller);

        // Two networks may each have a node of this name, so the host itself is kept under a key of its own.
        object key = new();
        services.TryAddSingleton<ITransport, InMemoryTransport>();
        return services
            .AddKeyedSingleton(
                key, (provider, _) => create(provider, provider.GetRequiredService<ITransport>(), provider.GetService<ILogger<NodeHost>>()))
            .AddKeyedSingleton(controller.Info.Node.Name, (provider, _) => provider.GetRequiredKeyedService<NodeHost>(key))
            .AddSingleton<IHostedService>(provider => provider.GetRequiredKeyedService<NodeHost>(key));
    }
}
