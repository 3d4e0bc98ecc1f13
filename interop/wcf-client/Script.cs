using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

/// <summary>Runs pieces of C#, each of which sees the variables of those before it.</summary>
public class Script
{
    /// <summary>What the last piece to fail threw.</summary>
    public static Exception Thrown { get; set; }

    static readonly MetadataReference[] references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES"))
        .Split(Path.PathSeparator)
        .Where(path => !path.Contains("Microsoft.CodeAnalysis"))
        .Select(path => MetadataReference.CreateFromFile(path))
        .ToArray();

    static readonly CSharpCompilationOptions options = new(
        OutputKind.DynamicallyLinkedLibrary,
        concurrentBuild: false,
        usings:
        [
            "System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Threading.Tasks",
            "System.ServiceModel", "System.ServiceModel.Channels", "System.ServiceModel.Security", "Shop", "Clients",
        ]);

    static int pieces;

    CSharpCompilation previous;
    object[] variables = new object[2];

    public async Task<object> Run(string code)
    {
        var tree = CSharpSyntaxTree.ParseText(code, new CSharpParseOptions(kind: SourceCodeKind.Script));
        var name = $"Piece{++pieces}";
        var compilation = CSharpCompilation.CreateScriptCompilation(
            name, tree, previous == null ? references : null, options.WithScriptClassName(name), previous, typeof(object));
        using var image = new MemoryStream();
        var emitted = compilation.Emit(image);
        if (!emitted.Success) throw new InvalidProgramException(string.Join("\n", emitted.Diagnostics));
        image.Position = 0;
        var entry = AssemblyLoadContext.Default.LoadFromStream(image).GetType(name).GetMethod("<Factory>");
        previous = compilation;
        Array.Resize(ref variables, variables.Length + 1);
        return await entry.CreateDelegate<Func<object[], Task<object>>>()(variables);
    }
}
