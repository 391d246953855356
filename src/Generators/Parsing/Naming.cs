using System.Globalization;

namespace Weft.Generators;

/// <summary>Chooses names that collide with nothing of the user's.</summary>
internal static class Naming
{
    public static string Free(string name, Func<string, bool> isTaken)
    {
        while (isTaken(name))
        {
            name += "_";
        }

        return name;
    }

    /// <summary>The name of a class in the type's namespace: <c>RowFields</c>, or <c>Outer_RowFields</c> for a nested type.</summary>
    public static string Companion(INamedTypeSymbol type, string suffix, Compilation compilation, Func<string, bool> isTaken) =>
        Companion(type, suffix, compilation.GetCompilationNamespace(type.ContainingNamespace) ?? type.ContainingNamespace, isTaken);

    /// <summary>The name of a class in the type's namespace or one around it, made of the path from there to the type.</summary>
    public static string Companion(INamedTypeSymbol type, string suffix, INamespaceSymbol scope, Func<string, bool> isTaken)
    {
        bool Exists(string name) => scope.GetMembers(name).Any();

        var path = new List<string>();
        for (var part = type.ContainingSymbol; part.QualifiedName() != scope.QualifiedName(); part = part.ContainingSymbol)
        {
            path.Insert(0, Escape(part.Name) + (part is INamedTypeSymbol { Arity: > 0 } generic ? $"_{generic.Arity}" : ""));
        }

        var stem = path.Count == 0 ? type.Name : Free(string.Join("_", path.Append(Escape(type.Name))), Exists);
        return Free(stem + suffix, name => Exists(name) || isTaken(name));

        // Keeps A.B_C apart from A_B.C.
        static string Escape(string name) => name.Replace("_", "__");
    }

    /// <summary><c>URLPath</c> becomes <c>urlPath</c>.</summary>
    public static string CamelCase(string name)
    {
        var capitals = name.TakeWhile(char.IsUpper).Count();
        var lowered = capitals > 1 && capitals < name.Length && char.IsLower(name[capitals]) ? capitals - 1 : capitals;
        return name.Substring(0, lowered).ToLowerInvariant() + name.Substring(lowered);
    }

    /// <summary><c>user_id</c>, <c>userId</c> and <c>USER_ID</c> become <c>UserId</c>.</summary>
    public static string PascalCase(string name)
    {
        var words = (name.Any(char.IsLower) ? name : name.ToLowerInvariant()).Split(['_'], StringSplitOptions.RemoveEmptyEntries);
        var joined = string.Concat(words.Select(word => char.ToUpperInvariant(word[0]) + word.Substring(1)));
        return joined.Length > 0 && char.IsLetter(joined[0]) ? joined : "_" + joined;
    }

    /// <summary>File names ignore case, so the hash of what identifies the symbol keeps <c>Row</c> apart from <c>row</c>.</summary>
    public static string FileName(ISymbol symbol, string identity) => FileName(symbol.Name, identity);

    public static string FileName(string name, string identity) =>
        $"{string.Concat(name.Where(char.IsLetterOrDigit).Take(60))}.{Hash(identity)}.g.cs";

    /// <summary>FNV-1a, which unlike <see cref="string.GetHashCode()"/> is the same in every process.</summary>
    public static string Hash(string text) =>
        text.Aggregate(2166136261, (hash, letter) => unchecked((hash ^ letter) * 16777619)).ToString("x8", CultureInfo.InvariantCulture);
}
