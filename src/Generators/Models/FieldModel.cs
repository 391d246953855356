namespace Weft.Generators;

/// <summary>One field of a struct.</summary>
internal sealed record FieldModel(int Index, string Name, string Type, string DataType, Setter Setter)
{
    public string Identifier => Code.Identifier(Name);

    /// <summary>The name, unescaped, of the parameters that stand for the field.</summary>
    public string Parameter { get; init; } = "";

    public Reach Reach { get; init; }

    /// <summary>Whether the type mentions a type parameter.</summary>
    public bool IsOpen { get; init; }

    public string? StoredName { get; init; }

    public (string First, string Last)? Range { get; init; }

    public bool IsNullable { get; init; }

    /// <summary>Whether a data file may lack the field.</summary>
    public bool IsOptional { get; init; }

    /// <summary>Whether <c>Assemble</c> can do without the field.</summary>
    public bool CanBeLeftOut { get; init; }

    /// <summary>Whether the member must stay untouched when no value is supplied, because it may already hold one.</summary>
    public bool KeepsDefault { get; init; }

    /// <summary>The default as a constant expression, if it is one.</summary>
    public string? Default { get; init; }
}

/// <summary>How a field gets its value.</summary>
internal enum Setter
{
    Computed,

    /// <summary>As an argument of the constructor that the user wrote.</summary>
    Argument,

    /// <summary>By an object initializer.</summary>
    Assignable,

    /// <summary>Only inside a constructor of the type itself.</summary>
    ReadOnly,
}
