using System.ServiceModel;

namespace Shop
{
    [ServiceContract(CallbackContract = typeof(IWatcher))]
    public interface IJob
    {
        [OperationContract] string Run(int steps);
    }

    public interface IWatcher
    {
        [OperationContract(IsOneWay = true)] void Progress(int percent);
        [OperationContract] bool Approve(decimal cost);
    }

    [ServiceBehavior(ConcurrencyMode = ConcurrencyMode.Reentrant)]
    public class Job : IJob
    {
        public string Run(int steps)
        {
            var watcher = OperationContext.Current.GetCallbackChannel<IWatcher>();
            for (var step = 1; step <= steps; step++) watcher.Progress(100 * step / steps);
            return watcher.Approve(steps + 0.50m) ? "Approved" : "Declined";
        }
    }
}
