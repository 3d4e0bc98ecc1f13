using System.Collections.Concurrent;
using System.ServiceModel;
using System.ServiceModel.Channels;

namespace Shop;

[ServiceContract(Name = "IValue")]
public interface IValue<T>
{
    [OperationContract] void Put(T value);
    [OperationContract] T Get();
}

[ServiceContract(Namespace = "urn:base")]
public interface INamed
{
    [OperationContract] string Name();
}

[ServiceContract(Namespace = "http://example.org/desk")]
public interface IDesk : INamed
{
    [OperationContract] int Add(int a, int b);
    [OperationContract(Name = "AddText")] string Add(string a, string b);
    [OperationContract] void Clear();
    [OperationContract(IsOneWay = true)] void Note(string text);
    [OperationContract] bool Divide(ref int number, int by, out int rest);
    [OperationContract(Action = "urn:größe", ReplyAction = "urn:size")] Task<int> SizeAsync();
    [OperationContract] Receipt Send(Parcel parcel);
    [OperationContract] Bare Shout(Bare words);
}

[MessageContract(WrapperName = "Box", WrapperNamespace = "urn:post")]
public class Parcel
{
    [MessageHeader(Namespace = "urn:post", MustUnderstand = true)] public string To;
    [MessageBodyMember] public int Grams;
}

[MessageContract]
public class Receipt
{
    [MessageHeader] public long Number;
    [MessageBodyMember] public decimal Price;
}

[MessageContract(IsWrapped = false)]
public class Bare
{
    [MessageBodyMember] public string Text;
}

[ServiceContract]
public interface IBooking
{
    [OperationContract, FaultContract(typeof(Refusal)), FaultContract(typeof(string))] void Book(decimal amount);
    [OperationContract] void Deny();
    [OperationContract] void Crash();
    [OperationContract] void Count(string number);
    [OperationContract] void Missing();
}

[ServiceContract]
public interface IWho
{
    [OperationContract] string Who();
    [OperationContract(IsOneWay = true)] void Wave();
    [OperationContract] void Deny();
}

[ServiceContract(SessionMode = SessionMode.Required)]
public interface ICounter
{
    [OperationContract] int Next();
    [OperationContract] void Leave();
}

[ServiceContract(CallbackContract = typeof(IWatcher))]
public interface IJob
{
    [OperationContract] string Run(int steps);
}

public interface IWatcher
{
    [OperationContract(IsOneWay = true)] void Progress(int percent);
    [OperationContract, FaultContract(typeof(Refusal))] bool Approve(decimal cost);
}

public class Watcher(decimal limit) : IWatcher
{
    public readonly ConcurrentQueue<int> Heard = new();

    public void Progress(int percent) => Heard.Enqueue(percent);

    public bool Approve(decimal cost) =>
        cost <= limit ? true : throw new FaultException<Refusal>(new Refusal { Limit = limit }, "Too dear.");
}

[ServiceContract]
public interface IFiles
{
    [OperationContract] string Upload(Stream data);
    [OperationContract] Stream Download(int size);
    [OperationContract] NamedFile Copy(NamedFile file);
    [OperationContract(IsOneWay = true)] void Drop(Stream data);
}

[MessageContract]
public class NamedFile
{
    [MessageHeader] public string Name;
    [MessageBodyMember] public Stream Data;
}
