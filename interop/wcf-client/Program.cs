// Runs the C# of features/services/microsoft-client.feature. Each line of input is a JSON string of code, or null
// to end a scenario. Each gets a line of JSON in answer.
using System.Net;
using System.Text.Json;

HttpClient.DefaultProxy = new WebProxy();
var script = new Script();
while (Console.ReadLine() is { } line)
{
    object answer;
    try
    {
        var code = JsonSerializer.Deserialize<string>(line);
        if (code == null)
        {
            Clients.AbortAll();
            script = new Script();
        }
        var value = code == null ? null : await script.Run(code);
        answer = new { value = Description.Of(value), texts = value as string[] };
    }
    catch (Exception error)
    {
        Script.Thrown = error;
        answer = new { error = $"{Description.NameOf(error.GetType())}: {Messages(error)}" };
    }
    Console.WriteLine(JsonSerializer.Serialize(answer));
}

static string Messages(Exception error) => error.Message + (error.InnerException is { } inner ? $"\n{Messages(inner)}" : "");
