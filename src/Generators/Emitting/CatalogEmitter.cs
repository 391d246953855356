namespace Weft.Generators;

/// <summary>Writes the assembly's catalog, and the module initializer that runs it and those of the assemblies referred to.</summary>
internal static class CatalogEmitter
{
    private const string Namespace = "Weft.Generated";

    public static string Registration(LoaderModel loader) => Registration(loader.Id, loader.Version, $"{loader.Method}(state)");

    public static string Registration(string id, int version, string loaded) =>
        $"global::Weft.Catalog.Register({Code.Literal(id)}, {version}, static state => {loaded});";

    /// <summary>Null when there is nothing to register.</summary>
    public static string? Emit(AssemblyModel assembly, EquatableArray<string> entries, EquatableArray<string> loadedTypes)
    {
        var name = assembly.Identifier + "Catalog";
        var catalogs = entries.Count == 0 ? assembly.ReferencedCatalogs : assembly.ReferencedCatalogs.Append($"global::{Namespace}.{name}");
        List<string> startup = [.. catalogs.Select(catalog => $"{catalog}.Register();"), .. loadedTypes.Except(entries)];
        if (startup.Count == 0)
        {
            return null;
        }

        var code = new SourceWriter();

        // The catalog names experimental types too, is no API for people, and has a module initializer even in a library.
        code.Line("#pragma warning disable");
        if (entries.Count > 0)
        {
            code.Gap();
            code.Line($"[assembly: global::Weft.Catalog(typeof(global::{Namespace}.{name}))]");
        }

        using (code.Namespace(Namespace))
        {
            EmitClasses(code, assembly, name, entries, startup);
        }

        return code.ToString();
    }

    private static void EmitClasses(
        SourceWriter code, AssemblyModel assembly, string name, EquatableArray<string> entries, List<string> startup)
    {
        if (entries.Count > 0)
        {
            EmitCatalog(code, name, entries);
        }

        code.Gap();
        using (code.Block($"internal static class {assembly.Identifier}Startup"))
        {
            code.Line(Code.ModuleInitializer);
            using (code.Block("internal static void Run()"))
            {
                startup.ForEach(code.Line);
            }
        }
    }

    private static void EmitCatalog(SourceWriter code, string name, EquatableArray<string> entries)
    {
        code.Summary("The steps and types of this assembly that model files may name.");
        code.Line(Code.Hidden);
        using var catalog = code.Block($"public static class {name}");
        code.Line("private static int _registered;");
        code.Summary("Adds them to Weft's catalog, once.");
        using var method = code.Block("public static void Register()");
        code.Line("if (global::System.Threading.Interlocked.Exchange(ref _registered, 1) != 0) return;");
        foreach (var entry in entries)
        {
            code.Line(entry);
        }
    }
}
