using System;
using System.Collections.Generic;
using System.Runtime.Serialization;

namespace Shop
{
    [Flags]
    public enum Days { None = 0, Mon = 1, Tue = 2, Wed = 4 }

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

    [DataContract]
    public class Order
    {
        [DataMember] public long Number;
        [DataMember] public decimal Price;
        [DataMember] public double Weight;
        [DataMember] public string Note;
        [DataMember] public DateTime Placed;
        [DataMember] public DateTimeOffset Due;
        [DataMember] public TimeSpan Wait;
        [DataMember] public Guid Key;
        [DataMember] public byte[] Label;
        [DataMember] public Days Days;
        [DataMember] public int? Discount;
        [DataMember] public int[] Sizes;
        [DataMember] public Dictionary<string, int> Stock;
        [DataMember(Order = 0)] public Pet Buyer;
    }

    [DataContract]
    public class Refusal
    {
        [DataMember] public decimal Limit;
    }
}
