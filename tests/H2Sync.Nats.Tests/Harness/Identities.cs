using System.Buffers.Text;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Text.Json;
using NATS.NKeys;

namespace H2Sync.Nats.Tests.Harness;

/// <summary>Makes certificates and NATS credentials that last for one test.</summary>
internal static class Identities
{
    /// <summary>Writes NAME.pem and NAME.key for the authority and for each holder, who may be a client or a broker on loopback.</summary>
    public static void WriteCertificates(TemporaryFolder folder, string authority, params string[] holders)
    {
        DateTimeOffset from = DateTimeOffset.UtcNow.AddDays(-1), to = from.AddDays(2);
        using X509Certificate2 issuer = Issue(
            authority, new X509BasicConstraintsExtension(true, false, 0, true), request => request.CreateSelfSigned(from, to));
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        foreach ((int serial, string holder) in holders.Index())
        {
            Issue(holder, names.Build(), request => request.Create(issuer, from, to, [(byte)(serial + 1)])).Dispose();
        }

        X509Certificate2 Issue(string name, X509Extension extension, Func<CertificateRequest, X509Certificate2> sign)
        {
            using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
            X509Certificate2 certificate = sign(
                new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256) { CertificateExtensions = { extension } });
            folder.Write($"{name}.pem", certificate.ExportCertificatePem());
            folder.Write($"{name}.key", key.ExportPkcs8PrivateKeyPem());
            return certificate;
        }
    }

    /// <summary>A broker's configuration with one operator and one account, the credentials file of a user, and the secret in it.</summary>
    public static (string Configuration, string Credentials, string Seed) NewAccount()
    {
        using KeyPair owner = KeyPair.CreatePair(PrefixByte.Operator), account = KeyPair.CreatePair(PrefixByte.Account);
        using var user = KeyPair.CreatePair(PrefixByte.User);
        var limits = new { subs = -1, data = -1, payload = -1, conn = -1 };
        string configuration = $$"""
            operator: "{{Token(owner, owner, new { type = "operator", version = 2 })}}"
            resolver: MEMORY
            resolver_preload { {{account.GetPublicKey()}}: "{{Token(owner, account, new { type = "account", version = 2, limits })}}" }
            authorization { timeout: 60 }
            """;
        string credentials = $"""
            -----BEGIN NATS USER JWT-----
            {Token(account, user, new { type = "user", version = 2, subs = -1, data = -1, payload = -1 })}
            ------END NATS USER JWT------

            -----BEGIN USER NKEY SEED-----
            {user.GetSeed()}
            ------END USER NKEY SEED------
            """;
        return (configuration, credentials, user.GetSeed());
    }

    private static string Token(KeyPair issuer, KeyPair subject, object nats)
    {
        static string Part(object value) => Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes(value));
        string signed =
            $"{Part(new { typ = "JWT", alg = "ed25519-nkey" })}.{Part(new { iss = issuer.GetPublicKey(), sub = subject.GetPublicKey(), nats })}";
        byte[] signature = new byte[64];
        issuer.Sign(Encoding.ASCII.GetBytes(signed), signature);
        return $"{signed}.{Base64Url.EncodeToString(signature)}";
    }
}
