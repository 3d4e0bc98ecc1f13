// Reads a JSON list of programs, each a list of source files. Compiles and runs each, and writes a list of their outcomes.
using System.Globalization;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.Json;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = new CultureInfo("en-US");

var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES"))
    .Split(Path.PathSeparator)
    .Where(path => path.StartsWith(RuntimeEnvironment.GetRuntimeDirectory()))
    .Select(path => MetadataReference.CreateFromFile(path))
    .ToList();
var implicitUsings = string.Concat(
    new[] { "System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Threading", "System.Threading.Tasks" }
        .Select(name => $"global using {name};"));
var options = new CSharpCompilationOptions(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable);

var answers = Console.Out;
var programs = JsonSerializer.Deserialize<string[][]>(Console.In.ReadToEnd());
answers.Write(JsonSerializer.Serialize(programs.Select(Run).ToList(), JsonSerializerOptions.Web));

Outcome Run(string[] files, int index)
{
    var trees = files.Append(implicitUsings).Select(text => CSharpSyntaxTree.ParseText(text));
    using var image = new MemoryStream();
    var errors = CSharpCompilation.Create($"Program{index}", trees, references, options).Emit(image).Diagnostics
        .Where(each => each.Severity == DiagnosticSeverity.Error)
        .Select(each => $"{each.Id}: {each.GetMessage()}")
        .ToArray();
    if (errors.Length > 0) return new Outcome(errors, "", "");

    var output = new StringWriter();
    Console.SetOut(output);
    try
    {
        Assembly.Load(image.ToArray()).EntryPoint.Invoke(null, [Array.Empty<string>()]);
        return new Outcome([], output.ToString(), "");
    }
    catch (TargetInvocationException wrapper)
    {
        var error = wrapper.InnerException;
        return new Outcome([], output.ToString(), $"{error.GetType().Name}: {error.Message}");
    }
}

record Outcome(string[] Errors, string Output, string Failure);
