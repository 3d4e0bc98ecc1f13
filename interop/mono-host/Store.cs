using System;
using System.Collections.Concurrent;
using System.Collections.Generic;
using System.Linq;
using System.ServiceModel;

namespace Shop
{
    [ServiceContract]
    public interface IShop
    {
        [OperationContract] Order Sample();
        [OperationContract] string[] Describe(Order order);
        [OperationContract] int Divide(int number, int by, out int rest);
        [OperationContract(IsOneWay = true)] void Note(string text);
        [OperationContract] string[] Notes();
        [OperationContract, FaultContract(typeof(Refusal))] void Book(decimal amount);
    }

    public class Store : IShop
    {
        static readonly ConcurrentQueue<string> notes = new ConcurrentQueue<string>();

        public Order Sample() => new Order
        {
            Number = 9007199254740993,
            Price = 1.50m,
            Weight = 0.1,
            Note = "Zürich <東京> & 😀",
            Placed = new DateTime(2020, 2, 29, 3, 4, 5, DateTimeKind.Utc).AddTicks(1234561),
            Due = new DateTimeOffset(2020, 12, 31, 23, 0, 0, TimeSpan.FromHours(-3.5)),
            Wait = new TimeSpan(1, 2, 3, 4, 500),
            Key = new Guid("00112233-4455-6677-8899-aabbccddeeff"),
            Label = new byte[] { 0, 1, 254, 255 },
            Days = Days.Mon | Days.Wed,
            Sizes = new[] { 0, 1, int.MinValue },
            Stock = new Dictionary<string, int> { ["bolts"] = 7 },
            Buyer = new Dog { Name = "Rex", Age = 3 },
        };

        public string[] Describe(Order order) => new[]
        {
            $"{order.Number} at {order.Price}, {order.Weight:R} kg, {order.Note}",
            $"{order.Placed:O} to {order.Due:O}, or {order.Wait}",
            $"{order.Key} {BitConverter.ToString(order.Label)} on {order.Days}, {order.Discount?.ToString() ?? "nothing"} off",
            $"{string.Join(" ", order.Sizes)} {order.Stock.Single()} for {order.Buyer.Name}, aged {((Dog)order.Buyer).Age}",
        };

        public int Divide(int number, int by, out int rest) => Math.DivRem(number, by, out rest);

        public void Note(string text) => notes.Enqueue(text);

        public string[] Notes() => notes.ToArray();

        public void Book(decimal amount)
        {
            if (amount > 1000) throw new FaultException<Refusal>(new Refusal { Limit = 1000.00m }, "Over the limit.");
        }
    }
}
