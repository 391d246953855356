namespace Weft.Generators;

/// <summary>Finds the catalogs of the assemblies that a compilation refers to.</summary>
internal static class AssemblyParser
{
    /// <summary>Null where no catalog can be generated.</summary>
    public static AssemblyModel? Parse(Compilation compilation, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (compilation.Language() < LanguageVersion.CSharp9)
        {
            return null;
        }

        var catalogs =
            from assembly in compilation.SourceModule.ReferencedAssemblySymbols
            where assembly.Modules.Any(module => module.ReferencedAssemblies.Any(used => used.Name == KnownNames.Assembly))
            let aliases = compilation.GetMetadataReference(assembly)?.Properties.Aliases ?? default
            where aliases.IsDefaultOrEmpty || aliases.Contains("global")
            select assembly.Attribute(KnownNames.Catalog)?.ConstructorArguments.FirstOrDefault().Value;
        var name = string.Concat((compilation.AssemblyName ?? "").Select(Escape));
        return new(
            SyntaxFacts.IsValidIdentifier(name) ? name : "_" + name,
            catalogs.OfType<INamedTypeSymbol>().Select(Symbols.ToCode).OrderBy(catalog => catalog, StringComparer.Ordinal).ToEquatable());
    }

    /// <summary>Keeps the assemblies <c>A.B</c>, <c>A_B</c> and <c>A-B</c> apart.</summary>
    private static string Escape(char letter) => char.IsLetterOrDigit(letter) ? $"{letter}" : letter == '.' ? "_" : $"_{(int)letter:X}_";
}
