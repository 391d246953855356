namespace Weft.Csv;

/// <summary>Builds the <see cref="CellWriter{T}"/> for a type, under the column names that reading looks for.</summary>
internal sealed class CellWriters(CsvWriteOptions options, string name, (string First, string Last)? range, DataType[] outer)
    : DataTypeVisitor<object>
{
    public static CellWriter<T> For<T>(StructSchema<T> schema, CsvWriteOptions options) =>
        new CellWriters(options, "", null, []).Build(schema);

    public override object VisitScalar<T>(ScalarType<T> type) => new ScalarWriter<T>(type, name, options);

    public override object VisitNullable<T>(NullableType<T> type) => new NullableWriter<T>(Build(type.Value));

    public override object VisitList<TList, T>(ListType<TList, T> type) =>
        range is var (first, last) && new CellWriters(options, name, null, outer).Build(type.Element) is var element
        && element.Headers.SequenceEqual([name])
            ? new RangeWriter<TList, T>(type, element, name, first, last)
            : Otherwise(type);

    public override object VisitStruct<T>(StructSchema<T> type)
    {
        if (outer.Any(other => other is StructSchema<T>))
        {
            throw new WeftException($"{name} cannot be written: {type.Name} contains itself, so its columns would have no end.");
        }

        var prefix = name == "" ? "" : name + ".";
        return new StructWriter<T>(
        [
            .. from field in type.Fields
               where !field.Traits.HasFlag(FieldTraits.Computed)
               let values = new CellWriters(options, prefix + Names.Of(field), Names.RangeOf(field, prefix), [.. outer, type])
               select field.Type.Accept(new FieldWriters<T>(field, values)),
        ]);
    }

    protected override object Otherwise(DataType type) =>
        throw new WeftException($"{name} cannot be written: {Unsupported.Describe(type)}");

    private CellWriter<T> Build<T>(DataType<T> type) => (CellWriter<T>)type.Accept(this);

    /// <summary>Recovers the static type of a field's values.</summary>
    private sealed class FieldWriters<TRow>(Field<TRow> field, CellWriters values) : DataTypeVisitor<CellWriter<TRow>>
    {
        public override CellWriter<TRow> VisitScalar<T>(ScalarType<T> type) => Typed(type);

        public override CellWriter<TRow> VisitNullable<T>(NullableType<T> type) => Typed(type);

        public override CellWriter<TRow> VisitList<TList, T>(ListType<TList, T> type) => Typed(type);

        public override CellWriter<TRow> VisitStruct<T>(StructSchema<T> type) => Typed(type);

        protected override CellWriter<TRow> Otherwise(DataType type) => (CellWriter<TRow>)values.Otherwise(type);

        private FieldWriter<TRow, T> Typed<T>(DataType<T> type) => new((Field<TRow, T>)field, values.Build(type));
    }
}
