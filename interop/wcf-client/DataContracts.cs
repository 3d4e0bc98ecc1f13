using System.Runtime.Serialization;

namespace Shop;

public enum Side { Buy, Sell }

[Flags]
public enum Days { None = 0, Mon = 1, Tue = 2, Wed = 4 }

[DataContract]
public class Line
{
    [DataMember(Order = 0)] public int Amount;
    [DataMember] public string b;
    [DataMember] public string _u;
    [DataMember(IsRequired = true)] public string C;
    [DataMember(EmitDefaultValue = false)] public int Extra;
}

[DataContract, KnownType(typeof(Dog))]
public class Pet
{
    [DataMember] public string Name;
}

[DataContract(Namespace = "urn:kennel")]
public class Dog : Pet
{
    [DataMember] public int Age;
}

[DataContract, KnownType(typeof(Pet)), KnownType(typeof(Side)), KnownType(typeof(int[])), KnownType(typeof(DateTimeOffset))]
public class Box
{
    [DataMember] public object Item;
}

[DataContract(IsReference = true)]
public class Node
{
    [DataMember] public string Name;
    [DataMember] public Node Next;

    public static Node Ring(params string[] names)
    {
        var nodes = names.Select(name => new Node { Name = name }).ToArray();
        for (var index = 0; index < nodes.Length; index++) nodes[index].Next = nodes[(index + 1) % nodes.Length];
        return nodes[0];
    }
}

[CollectionDataContract(ItemName = "Tag")]
public class Tags : List<string>;

[CollectionDataContract(ItemName = "Rate", KeyName = "Code", ValueName = "Price")]
public class Rates : Dictionary<string, decimal>;

/// <summary>The host knows an older version of this, which has only Name.</summary>
[DataContract]
public class Customer
{
    [DataMember] public Node Agent;
    [DataMember] public decimal Credit;
    [DataMember] public string Name;
    [DataMember] public Pet Pet;
    [DataMember] public byte[] Photo;
    [DataMember] public int[] Scores;
    [DataMember] public DateTime Since;
    [DataMember] public object Tag;
    [DataMember] public TimeSpan? Terms;
}

[DataContract]
public class Refusal
{
    [DataMember] public decimal Limit;
}
