using System.Runtime.CompilerServices;

namespace Weft.Avro;

/// <summary>Builds the encoders of one schema.</summary>
internal sealed class EncoderFactory
{
    private readonly Dictionary<(AvroType Schema, string Source), Encoder> _records = [];

    public static DatumException NullRefused(AvroType schema) =>
        new($"the value is null, which {schema} cannot be. Give it a value, or make it nullable.");

    /// <param name="type">The C# type.</param>
    /// <param name="schema">What to write it as.</param>
    /// <param name="classes">The classes of the schema's named types, if it came from a class.</param>
    public Encoder<T> For<T>(DataType<T> type, AvroType schema, IAvroSchema? classes)
    {
        if (typeof(T) == typeof(object))
        {
            return (Encoder<T>)(Encoder)BoxedEncoders.For(schema, named =>
                classes?.FindNamed(named.FullName) is { } known && named.Logical is null
                    ? known.Accept(new Typed(this, named, classes))
                    : null);
        }

        var branches = schema.Branches;
        var (nullIndex, index) =
            (Array.FindIndex(branches, b => b.Kind == AvroKind.Null), Array.FindIndex(branches, b => b.Kind != AvroKind.Null));
        var present = (Encoder<T>)type.Accept(new Typed(this, branches[Math.Max(index, 0)], classes));
        var write = present.Write;
        if (schema.Kind != AvroKind.Union)
        {
            return default(T) is null
                ? new((output, value) => write(output, value ?? throw NullRefused(schema))) { Present = (-1, present) }
                : present;
        }

        return new((output, value) =>
        {
            output.WriteCount(value is not null ? index : nullIndex >= 0 ? nullIndex : throw NullRefused(schema));
            if (value is not null)
            {
                write(output, value);
            }
        })
        {
            Present = index >= 0 ? (index, present) : null,
        };
    }

    private Encoder<T> ForRecord<T>(StructSchema<T> type, AvroType schema, IAvroSchema? classes)
    {
        if (_records.TryGetValue((schema, type.FullName), out var known))
        {
            return (Encoder<T>)known;
        }

        var record = new RecordEncoder<T>(type, schema);
        var encoder = Encoder.Of<T>(record.Write);
        _records[(schema, type.FullName)] = encoder;

        List<Field<T>> stored = [.. type.Fields.Where(member => !member.Traits.HasFlag(FieldTraits.Computed))];
        foreach (var (i, target) in schema.Fields.Index())
        {
            var member = stored.Find(f => AvroNames.Of(f) == target.Name || AvroNames.Valid(AvroNames.Of(f)) == target.Name)
                ?? throw new DatumException($"{type.Name} has no member for the field {target.Name} of its schema.");
            stored.Remove(member);
            member.Type.Accept(new FieldAdder<T>(this, record, i, member, target.Type, type as IAvroSchema ?? classes));
        }

        return stored is [var extra, ..]
            ? throw new DatumException($"{type.Name}.{extra.Name} is not in the schema, and would be lost. Mark it [Field(Ignore = true)].")
            : encoder;
    }

    private sealed class FieldAdder<TRow>(
        EncoderFactory factory, RecordEncoder<TRow> record, int position, Field<TRow> member, AvroType schema, IAvroSchema? classes)
        : AnyTypeVisitor<Encoder>
    {
        protected override Encoder Visit<T>(DataType<T> type)
        {
            var encoder = factory.For(type, schema, classes);
            record.Add(position, (Field<TRow, T>)member, encoder);
            return encoder;
        }
    }

    /// <summary>The encoder of a type that is neither null nor a union, for each kind of C# type.</summary>
    private sealed class Typed(EncoderFactory factory, AvroType schema, IAvroSchema? classes) : DataTypeVisitor<Encoder>
    {
        public override Encoder VisitScalar<T>(ScalarType<T> type) => Scalar(type);

        public override Encoder VisitEnum<T>(EnumType<T> type)
        {
            var indices = Enum.GetValues<T>()
                .Zip(Enum.GetNames<T>(), (value, name) => (value, index: Array.IndexOf(schema.Symbols, AvroNames.Valid(name))))
                .Where(member => member.index >= 0).DistinctBy(member => member.value).ToDictionary();

            // Most enums count from 0 in the order of their symbols, and need no lookup.
            var inOrder = Unsafe.SizeOf<T>() != sizeof(int)
                ? 0
                : Enumerable.Range(0, indices.Count).TakeWhile(i => indices.GetValueOrDefault(Unsafe.BitCast<int, T>(i), -1) == i).Count();
            return Encoder.Of<T>((output, value) => output.WriteCount(
                inOrder > 0 && Unsafe.BitCast<T, int>(value) is >= 0 and var number && number < inOrder ? number : Find(value)));

            int Find(T value) =>
                indices.TryGetValue(value, out var index) ? index : throw new DatumException($"{value} is no symbol of {schema}.");
        }

        public override Encoder VisitNullable<T>(NullableType<T> type)
        {
            var inner = (Encoder<T>)type.Value.Accept(this);
            var write = inner.Write;
            return inner.IsPrimitive
                ? Encoder.Primitive<T?>()
                : Encoder.Of<T?>((output, value) => write(output, value.GetValueOrDefault()));
        }

        public override Encoder VisitList<TList, T>(ListType<TList, T> type)
        {
            if (schema.Kind != AvroKind.Array)
            {
                return Scalar(type);
            }

            var write = factory.For(type.Element, schema.Items, classes).Write;
            return Encoder.Of<TList>((output, list) =>
            {
                var items = type.Items(list);
                output.StartItems(items.Length);
                foreach (var item in items)
                {
                    write(output, item);
                }

                output.EndItems();
            });
        }

        public override Encoder VisitMap<TMap, TKey, TValue>(MapType<TMap, TKey, TValue> type)
        {
            var write = schema.Kind == AvroKind.Map && type.Key is ScalarType<TKey>
                ? factory.For(type.Value, schema.Items, classes).Write
                : throw Mismatch(type);
            return Encoder.Of<TMap>((output, map) =>
            {
                output.StartItems(map.Count());
                foreach (var (key, value) in map)
                {
                    output.WriteString(type.Key.Format(key));
                    write(output, value);
                }

                output.EndItems();
            });
        }

        public override Encoder VisitStruct<T>(StructSchema<T> type) =>
            schema.Kind == AvroKind.Record ? factory.ForRecord(type, schema, classes) : throw Mismatch(type);

        public override Encoder VisitOpaque<T>(DataType<T> type) => FixedClass<T>.BytesOf is { } bytesOf
            ? Encoder.Of<T>((output, value) => ScalarEncoders.WriteRaw(output, schema, bytesOf(value)))
            : Scalar(type);

        protected override Encoder Otherwise(DataType type) => throw Mismatch(type);

        private Encoder<T> Scalar<T>(DataType<T> type) =>
            ScalarEncoders.For(schema).OfType<Encoder<T>>().FirstOrDefault() ?? throw Mismatch(type);

        private DatumException Mismatch(DataType type) => new($"{type.Name} cannot be written as {schema}.");
    }
}
