namespace Weft.Generators;

/// <summary>The members of a record that a struct asked for and does not have yet.</summary>
internal sealed record ValueMembersModel(ValueMembers Members, EquatableArray<CopyMethod> Copies);

/// <summary>A method that copies a row with another value for the field at an index.</summary>
internal sealed record CopyMethod(string Name, int Field);

[Flags]
internal enum ValueMembers
{
    None = 0,
    Equatable = 1,
    TypedEquals = 2,
    ObjectEquals = 4,
    HashCode = 8,
    Operators = 16,
    Text = 32,
}
