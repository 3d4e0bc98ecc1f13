// The REST service of features/web/rest-dotnet.feature.
using System;
using System.Runtime.Serialization;
using System.ServiceModel;
using System.ServiceModel.Web;

namespace Market
{
    [DataContract]
    public class Stock
    {
        [DataMember] public string Symbol;
        [DataMember] public decimal Price;
        [DataMember] public DateTime Listed;
    }

    [ServiceContract]
    public interface IStocks
    {
        [OperationContract, WebGet(UriTemplate = "/Stock/{symbol}", ResponseFormat = WebMessageFormat.Json)]
        Stock Find(string symbol);

        [OperationContract, WebGet(UriTemplate = "/Xml/{symbol}")]
        Stock FindXml(string symbol);

        [OperationContract, WebGet(ResponseFormat = WebMessageFormat.Json, BodyStyle = WebMessageBodyStyle.WrappedResponse)]
        int Add(int a, int b);

        [OperationContract, WebInvoke(RequestFormat = WebMessageFormat.Json, ResponseFormat = WebMessageFormat.Json)]
        Stock Double(Stock stock);
    }

    public class Stocks : IStocks
    {
        public Stock Find(string symbol) =>
            new Stock { Symbol = symbol, Price = 1.50m, Listed = new DateTime(1986, 3, 13, 14, 30, 0, DateTimeKind.Utc) };

        public Stock FindXml(string symbol) => Find(symbol);

        public int Add(int a, int b) => a + b;

        public Stock Double(Stock stock) => new Stock { Symbol = stock.Symbol, Price = stock.Price * 2, Listed = stock.Listed };
    }
}
