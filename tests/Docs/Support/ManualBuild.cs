using System.Collections.Immutable;
using System.Globalization;
using System.Reflection;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;
using Microsoft.CodeAnalysis.Text;
using Weft.Generators;

namespace Weft.Docs.Tests;

/// <summary>Programs compiled as one assembly, with the generator, against Weft's own assemblies.</summary>
internal sealed class ManualBuild
{
    private const string ImplicitUsings = """
        global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq;
        global using System.Threading; global using System.Threading.Tasks;
        """;

    // An example may leave a value unused, and repeat a using that the manual assumes.
    private static readonly string[] Allowed = ["CS0105", "CS0219", "CS1998", "CS8321", "CS1701", "CS1702"];

    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path) != "Weft.Generators.dll")
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private readonly Lazy<Assembly> assembly;

    public ManualBuild(IReadOnlyList<PageProgram> programs)
    {
        var schema = new SchemaFile(Path.Combine(Page.Root, "tests", "Docs", "Examples", "user.avsc"));
        var trees = programs.SelectMany(program => program.Sources).Concat(schema.Avrogen()).Append(ImplicitUsings)
            .Select((source, i) => CSharpSyntaxTree.ParseText(source, PageProgram.Language, $"Source{i}.cs", Encoding.UTF8)).ToList();
        var options = new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable, warningLevel: 10);
        var input = CSharpCompilation.Create("Manual", trees, References, options);
        CSharpGeneratorDriver.Create([new WeftGenerator().AsSourceGenerator()], [schema], PageProgram.Language)
            .RunGeneratorsAndUpdateCompilation(input, out var output, out var reported);

        using var image = new MemoryStream();
        var emitted = output.Emit(image, options: new(debugInformationFormat: DebugInformationFormat.Embedded));
        Faults =
        [
            .. programs.SelectMany(program => program.SyntaxErrors).Concat(reported).Concat(emitted.Diagnostics)
                .Where(fault => fault.Severity >= DiagnosticSeverity.Warning && !Allowed.Contains(fault.Id))
                .Select(fault => Describe(fault, trees)).Distinct(),
        ];
        var bytes = image.ToArray();
        assembly = new(() => Assembly.Load(bytes));
    }

    /// <summary>Errors and warnings, each after its page and line.</summary>
    public ImmutableArray<string> Faults { get; }

    /// <summary>Runs a program in a folder, and gives what it printed.</summary>
    public string Run(PageProgram program, string folder)
    {
        var run = assembly.Value.GetType($"{program.Namespace}.Program")!.GetMethod("Run")!.CreateDelegate<Func<string[], Task>>();
        var (console, directory) = (Console.Out, Environment.CurrentDirectory);
        using var printed = new StringWriter(CultureInfo.InvariantCulture);
        try
        {
            Console.SetOut(printed);
            Environment.CurrentDirectory = folder;
            run([]).GetAwaiter().GetResult();
            return printed.ToString();
        }
        finally
        {
            Console.SetOut(console);
            Environment.CurrentDirectory = directory;
        }
    }

    // The generator's locations have a path but no tree, so they do not follow #line by themselves.
    private static string Describe(Diagnostic fault, List<SyntaxTree> trees)
    {
        var tree = fault.Location.SourceTree ?? trees.Find(tree => tree.FilePath == fault.Location.GetLineSpan().Path);
        var place = tree?.GetMappedLineSpan(fault.Location.SourceSpan) ?? fault.Location.GetLineSpan();
        return $"{place.Path} line {place.StartLinePosition.Line + 1}: {fault.Id} {fault.GetMessage(CultureInfo.InvariantCulture)}";
    }

    private sealed class SchemaFile(string path) : AdditionalText
    {
        public override string Path => path;

        public override SourceText GetText(CancellationToken cancellationToken = default) => SourceText.From(File.ReadAllText(path));

        public IEnumerable<string> Avrogen()
        {
            var generator = new global::Avro.CodeGen();
            generator.AddSchema(File.ReadAllText(path));
            generator.GenerateCode();
            return generator.GetTypes().Values;
        }
    }
}
