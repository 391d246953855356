using System.Globalization;

namespace Weft.Generators;

/// <summary>Writes constant values as C#.</summary>
internal static class Constants
{
    public static string? DefaultOf(IParameterSymbol parameter) =>
        parameter.HasExplicitDefaultValue ? Write(parameter.ExplicitDefaultValue, parameter.Type) : null;

    /// <summary>The value as a default for a parameter of the type, or null if C# allows no such default.</summary>
    public static string? Write(object? value, ITypeSymbol type)
    {
        var plain = type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable
            ? nullable.TypeArguments[0]
            : type;
        var isNumeric = plain.TypeKind == TypeKind.Enum || plain.IsNativeIntegerType
            || plain.SpecialType is >= SpecialType.System_Char and <= SpecialType.System_Double;
        return value switch
        {
            null => "default",
            string text => plain.SpecialType == SpecialType.System_String ? Code.Literal(text) : null,
            bool flag => plain.SpecialType == SpecialType.System_Boolean ? Code.Literal(flag) : null,
            _ => isNumeric ? $"({plain.ToCode()})({Number(value)})" : null,
        };
    }

    public static string Number(object value) => value switch
    {
        double.NaN or float.NaN => "float.NaN",
        double.PositiveInfinity or float.PositiveInfinity => "float.PositiveInfinity",
        double.NegativeInfinity or float.NegativeInfinity => "float.NegativeInfinity",
        double number => number.ToString("R", CultureInfo.InvariantCulture) + "D",
        float number => number.ToString("R", CultureInfo.InvariantCulture) + "F",
        decimal number => number.ToString(CultureInfo.InvariantCulture) + "M",
        _ => SymbolDisplay.FormatPrimitive(value, quoteStrings: true, useHexadecimalNumbers: false),
    };
}
