namespace Weft.Generators;

/// <summary>How the rows of a struct are built, and which constructors it is given.</summary>
internal sealed record ConstructionModel
{
    /// <summary>False for an abstract type, and for one whose constructors drew an error.</summary>
    public bool CanBuild { get; init; }

    /// <summary>Whether generated constructors start from one of the type's own, and not from one of its base class.</summary>
    public bool ChainsToOwn { get; init; }

    /// <summary>The arguments of the constructor that every row starts from.</summary>
    public EquatableArray<ArgumentModel> Arguments { get; init; }

    /// <summary>Whether the type gets a constructor with a parameter for each stored field.</summary>
    public bool AddsFull { get; init; }

    /// <summary>Whether the implicit parameterless constructor, which any added one removes, is written out.</summary>
    public bool AddsParameterless { get; init; }

    /// <summary>Whether an object initializer cannot do the job, so that rows are built by a private constructor.</summary>
    public bool AddsPrivate { get; init; }

    public bool HasRequiredMembers { get; init; }

    public bool RunsUserCode { get; init; }
}

/// <summary>A constructor parameter and the index of the field that is passed to it.</summary>
internal sealed record ArgumentModel(string Parameter, string Type, int Field);
