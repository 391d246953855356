namespace Weft.Learners;

/// <summary>Restores a step that is generic over a type of category: a scalar, nullable or not.</summary>
internal abstract class CategoryLoader(StateReader reader) : DataTypeVisitor<ISavable>
{
    public override ISavable VisitScalar<T>(ScalarType<T> type) => Load<T>(reader);

    public override ISavable VisitNullable<T>(NullableType<T> type) => Load<T?>(reader);

    protected abstract ISavable Load<T>(StateReader state);

    protected override ISavable Otherwise(DataType type) => throw reader.Invalid($"{type.Name} cannot be a category");
}
