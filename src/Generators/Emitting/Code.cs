namespace Weft.Generators;

/// <summary>Small pieces of C# text.</summary>
internal static class Code
{
    public const string Hidden =
        "[global::System.ComponentModel.EditorBrowsable(global::System.ComponentModel.EditorBrowsableState.Never)]";
    public const string ModuleInitializer = "[global::System.Runtime.CompilerServices.ModuleInitializer]";

    /// <summary>Escapes keywords, and the contextual ones that cannot name a type or that change meaning in an accessor.</summary>
    public static string Identifier(string name) =>
        SyntaxFacts.GetKeywordKind(name) != SyntaxKind.None
            || name is "record" or "required" or "file" or "scoped" or "extension" or "field"
            ? "@" + name
            : name;

    public static string Literal(string text) => SymbolDisplay.FormatLiteral(text, quote: true);

    public static string Literal(bool value) => value ? "true" : "false";

    /// <summary>Any text as one line of an XML comment.</summary>
    public static string XmlText(string text) => string.Concat(text.Select((letter, i) => letter switch
    {
        '&' => "&amp;",
        '<' => "&lt;",
        '>' => "&gt;",
        _ when char.IsSurrogate(letter) =>
            char.IsSurrogatePair(text, i) || (i > 0 && char.IsSurrogatePair(text, i - 1)) ? $"{letter}" : " ",
        _ => char.IsControl(letter) || char.IsWhiteSpace(letter) || letter >= '\uFFFE' ? " " : $"{letter}",
    }));

    public static string Commas(this IEnumerable<string> items) => string.Join(", ", items);

    /// <summary>A type argument list, or nothing for no arguments.</summary>
    public static string Angled(this IEnumerable<string> items) => items.Commas() is { Length: > 0 } list ? $"<{list}>" : "";

    public static string Keyword(this Reach reach) => reach == Reach.Public ? "public" : "internal";
}
