// The WCF host of features/services/other-peers.feature. It serves IShop, IJob or IStocks over the binding that it is
// named, prints the address, and runs until its input ends.
using System;
using System.Linq;
using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.ServiceModel;
using System.ServiceModel.Channels;
using System.ServiceModel.Description;

static class Program
{
    static void Main(string[] args)
    {
        var binding = OnLoopback(Named(args[1]));
        var address = new UriBuilder(binding.Scheme, "127.0.0.1", FreePort(), "service").Uri;
        var service = args[0] == "IJob" ? typeof(Shop.Job) : args[0] == "IStocks" ? typeof(Market.Stocks) : typeof(Shop.Store);
        var host = new ServiceHost(service);
        var endpoint = host.AddServiceEndpoint(service.GetInterface(args[0]), binding, address);
        if (args[1] == "WebHttpBinding") endpoint.Behaviors.Add(new WebHttpBehavior());
        host.Open();
        var listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Where(each => each.Port == address.Port);
        RequireLoopback(listeners.Select(each => each.Address).ToArray());
        Console.WriteLine($"Listening at {address}");
        Console.In.ReadToEnd();
        Environment.Exit(0);
    }

    static Binding Named(string name)
    {
        switch (name)
        {
            case "BasicHttpBinding": return new BasicHttpBinding();
            case "WSHttpBinding": return new WSHttpBinding(SecurityMode.None);
            case "WSDualHttpBinding": return new WSDualHttpBinding(WSDualHttpSecurityMode.None);
            case "WebHttpBinding": return new WebHttpBinding();
            case "NetTcpBinding": return new NetTcpBinding(SecurityMode.None);
            case "binary over HTTP": return new CustomBinding(new BinaryMessageEncodingBindingElement(), new HttpTransportBindingElement());
            default: throw new ArgumentException($"No binding is named {name}.");
        }
    }

    // Over HTTP, Mono listens on every interface unless the transport element itself says Exact.
    // Over TCP, it listens on the first address that the host's name resolves to.
    static Binding OnLoopback(Binding binding)
    {
        var custom = new CustomBinding(binding);
        var http = custom.Elements.Find<HttpTransportBindingElement>();
        if (http != null) http.HostNameComparisonMode = HostNameComparisonMode.Exact;
        else RequireLoopback(Dns.GetHostEntry("127.0.0.1").AddressList);
        return custom;
    }

    static void RequireLoopback(IPAddress[] addresses)
    {
        if (addresses.Length > 0 && addresses.All(IPAddress.IsLoopback)) return;
        Console.Error.WriteLine($"The host must be on loopback alone, not on [{string.Join<IPAddress>(", ", addresses)}].");
        Environment.Exit(1);
    }

    static int FreePort()
    {
        var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var port = ((IPEndPoint)listener.LocalEndpoint).Port;
        listener.Stop();
        return port;
    }
}
