using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;

/// <summary>For <c>UseTls</c> on silos and clients alike: each side shows a certificate from the cluster's own authority.</summary>
internal static class MutualTls
{
    public static void Require(TlsOptions tls, X509Certificate2 own, X509Certificate2 authority)
    {
        tls.LocalCertificate = own;
        tls.RemoteCertificateMode = tls.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        tls.OnAuthenticateAsClient = (_, handshake) => handshake.TargetHost = "weft";

        // The system's store would let in anyone who has a certificate from a public authority.
        tls.RemoteCertificateValidation = (remote, _, _) =>
        {
            using var chain = new X509Chain();
            chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
            chain.ChainPolicy.CustomTrustStore.Add(authority);
            chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
            chain.ChainPolicy.DisableCertificateDownloads = true;
            return chain.Build(remote);
        };
    }
}
