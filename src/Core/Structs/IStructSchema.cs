namespace Weft;

/// <summary>What loading a model needs of a schema whose row type it does not know statically.</summary>
internal interface IStructSchema
{
    IEnumerable<(string Name, DataType Type)> StoredFields { get; }

    Step FieldStep(string name, string signature);

    Step AssembleStep(IReadOnlyList<string> names);
}
