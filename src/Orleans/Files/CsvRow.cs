namespace Weft.Orleans;

/// <summary>
/// Stands in for a [Struct] that was found by its name. CSV's reader and writer want an <see cref="IStruct{TSelf}"/>, and a visitor
/// cannot show the compiler that a type is one.
/// </summary>
internal readonly record struct CsvRow<T>(T Row) : IStruct<CsvRow<T>>
{
    public static StructSchema<CsvRow<T>> Schema { get; } = new SameSchema((StructSchema<T>)DataType.Of<T>());

    private sealed class SameSchema(StructSchema<T> inner) : StructSchema<CsvRow<T>>(inner.Name, inner.FullName)
    {
        public override bool RunsUserCode => inner.RunsUserCode;

        public override CsvRow<T> Read<TReader>(ref TReader reader) => new(inner.Read(ref reader));

        public override CsvRow<T> ReadInOrder<TReader>(ref TReader reader) => new(inner.ReadInOrder(ref reader));

        public override void Write<TWriter>(CsvRow<T> row, ref TWriter writer) => inner.Write(row.Row, ref writer);

        protected override Field<CsvRow<T>>[] CreateFields() => [.. inner.Fields.Select(field => field.Type.Accept(new SameField(field)))];
    }

    private sealed class SameField(Field<T> inner) : AnyTypeVisitor<Field<CsvRow<T>>>
    {
        protected override Field<CsvRow<T>> Visit<TValue>(DataType<TValue> type)
        {
            var typed = (Field<T, TValue>)inner;
            return new Field<CsvRow<T>, TValue>(inner.Name, type, inner.Traits, Get) { StoredName = inner.StoredName, Range = inner.Range };

            void Get(ReadOnlySpan<CsvRow<T>> rows, Span<TValue> values)
            {
                for (var i = 0; i < rows.Length; i++)
                {
                    values[i] = typed.GetValue(rows[i].Row);
                }
            }
        }
    }
}
