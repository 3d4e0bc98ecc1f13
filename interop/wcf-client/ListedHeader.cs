using System.ServiceModel.Channels;
using System.Xml;

/// <summary>A header whose name WCF puts in the session's dictionary while there is room, as it does a member's.</summary>
public class ListedHeader(string name, int value) : MessageHeader
{
    static readonly XmlDictionary names = new();

    public override string Name => name;
    public override string Namespace => "urn:many";

    protected override void OnWriteStartHeader(XmlDictionaryWriter writer, MessageVersion version) =>
        writer.WriteStartElement(names.Add(Name), names.Add(Namespace));

    protected override void OnWriteHeaderContents(XmlDictionaryWriter writer, MessageVersion version) => writer.WriteValue(value);
}
