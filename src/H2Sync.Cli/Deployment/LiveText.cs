using System.Globalization;
using System.Text.Json;
using H2Sync.Cli.Output;
using H2Sync.Nats;

namespace H2Sync.Cli.Deployment;

/// <summary>What the output of <c>run</c> and <c>watch</c> has in common.</summary>
internal static class LiveText
{
    /// <summary>The time of day, in UTC, at which a tick begins.</summary>
    public static string Time(ulong tick, double period) =>
        DateTimeOffset.FromUnixTimeMilliseconds((long)Math.Round(1000 * (tick * period))).ToString("HH:mm:ss.ff", CultureInfo.InvariantCulture);

    /// <summary>"out of order".</summary>
    public static string Of(PacketOutcome outcome) => JsonNamingPolicy.KebabCaseLower.ConvertName(outcome.ToString()).Replace('-', ' ');

    /// <summary>An unstable plant that was left alone may have overflowed, and JSON has no infinity.</summary>
    public static void WriteVector(Utf8JsonWriter json, string name, double[]? vector)
    {
        if (vector is not null && Array.TrueForAll(vector, double.IsFinite))
        {
            json.WriteNumbers(name, vector);
        }
        else
        {
            json.WriteNull(name);
        }
    }
}
