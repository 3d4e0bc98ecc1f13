using System.Configuration;
using System.Text.Json;
using Peer;

var settings = new Settings { SettingsKey = Environment.GetEnvironmentVariable("SETTINGS_KEY") ?? "" };

switch (args)
{
    case ["save", var name, var json]:
        settings[name] = Values.Read(JsonDocument.Parse(json).RootElement, settings.Properties[name]!.PropertyType);
        settings.Save();
        return 0;
    case ["read", var name]:
        Console.WriteLine(Values.Write(settings[name]));
        return 0;
    case ["paths"]:
        Console.WriteLine(JsonSerializer.Serialize(new
        {
            local = ConfigurationManager.OpenExeConfiguration(ConfigurationUserLevel.PerUserRoamingAndLocal).FilePath,
            roaming = ConfigurationManager.OpenExeConfiguration(ConfigurationUserLevel.PerUserRoaming).FilePath,
        }));
        return 0;
    default:
        Console.Error.WriteLine("Usage: save NAME JSON | read NAME | paths");
        return 2;
}
