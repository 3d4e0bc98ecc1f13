using System.IdentityModel.Selectors;
using System.IdentityModel.Tokens;
using System.Security.Cryptography.X509Certificates;
using System.ServiceModel;
using System.ServiceModel.Channels;
using System.ServiceModel.Description;
using System.ServiceModel.Security;

/// <summary>What the scenarios' C# can call without naming a class.</summary>
public static class Clients
{
    static readonly List<ChannelFactory> factories = [];

    public static T Connect<T>(Binding binding, string address, Action<ClientCredentials> setUp = null, object callbacks = null)
    {
        binding.OpenTimeout = binding.SendTimeout = binding.CloseTimeout = TimeSpan.FromSeconds(20);
        // Over net.tcp, WCF matches only a certificate's DNS names, and the host is reached by its IP address.
        var endpoint = address.StartsWith("net.tcp:")
            ? new EndpointAddress(new Uri(address), new DnsEndpointIdentity("localhost"))
            : new EndpointAddress(address);
        var factory = callbacks == null
            ? new ChannelFactory<T>(binding, endpoint)
            : new DuplexChannelFactory<T>(new InstanceContext(callbacks), binding, endpoint);
        factories.Add(factory);
        setUp?.Invoke(factory.Credentials);
        return factory.CreateChannel();
    }

    public static Binding Roomy(Binding binding)
    {
        var roomy = new CustomBinding(binding);
        roomy.Elements.Find<TransportBindingElement>().MaxReceivedMessageSize = 2_000_000;
        if (roomy.Elements.Find<TcpTransportBindingElement>() is { } tcp) tcp.ConnectionBufferSize = 262_144;
        return roomy;
    }

    public static IClientChannel Channel(object client) => (IClientChannel)client;

    /// <summary>Sends a value, asks for the host's own, and describes both.</summary>
    public static string[] Exchange<T>(Binding binding, string address, T value)
    {
        var client = Connect<Shop.IValue<T>>(binding, address);
        client.Put(value);
        var theirs = client.Get();
        Channel(client).Close();
        return [Description.Of(value), Description.Of(theirs)];
    }

    /// <summary>Reads a request to IValue with Microsoft's binary encoder, and gives the text of each item in its list.</summary>
    public static string[] ReadBinary(string hex)
    {
        var encoder = new BinaryMessageEncodingBindingElement().CreateMessageEncoderFactory().Encoder;
        using var message = encoder.ReadMessage(new MemoryStream(Convert.FromHexString(hex)), 65_536);
        var list = System.Xml.Linq.XElement.Load(message.GetReaderAtBodyContents().ReadSubtree()).Elements().Single();
        return [.. list.Elements().Select(item => item.Value)];
    }

    public static X509Certificate2 Certificate(string pem) => X509Certificate2.CreateFromPem(pem, pem);

    public static void Trust(ClientCredentials credentials, string authority) =>
        credentials.ServiceCertificate.SslCertificateAuthentication = new X509ServiceCertificateAuthentication
        {
            CertificateValidationMode = X509CertificateValidationMode.Custom,
            CustomCertificateValidator = new IssuedBy(X509Certificate2.CreateFromPem(authority)),
        };

    internal static void AbortAll()
    {
        factories.ForEach(factory => factory.Abort());
        factories.Clear();
    }

    class IssuedBy(X509Certificate2 authority) : X509CertificateValidator
    {
        public override void Validate(X509Certificate2 certificate)
        {
            using var chain = new X509Chain();
            chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
            chain.ChainPolicy.CustomTrustStore.Add(authority);
            chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
            chain.ChainPolicy.DisableCertificateDownloads = true;
            if (!chain.Build(certificate)) throw new SecurityTokenValidationException("The authority did not issue it.");
        }
    }
}
