namespace Weft.Avro;

/// <summary>The decoder of one binding, for each kind of C# type.</summary>
internal sealed class TypedDecoders(DecoderFactory factory, Binding binding, IReadOnlySet<string>? wanted) : DataTypeVisitor<Decoder>
{
    private AvroType Writer => binding.Writer;

    public override Decoder VisitScalar<T>(ScalarType<T> type) => Scalar(type);

    public override Decoder VisitEnum<T>(EnumType<T> type)
    {
        var (names, values) = (Enum.GetNames<T>(), Enum.GetValues<T>());
        string[] symbols = [.. names.Select(AvroNames.Valid)];
        if (Writer.Kind == AvroKind.String)
        {
            return Decoder.Of(input => input.ReadString() is var text && Find(text) is { } value ? value : throw Unknown(text));
        }

        T?[] members = Writer.Kind == AvroKind.Enum ? [.. Writer.Symbols.Select(Find)] : throw Mismatch(type);
        return Decoder.Of(new EnumDecoder<T>(members, index => Unknown(Writer.Symbols[index])).Read);

        T? Find(string symbol)
        {
            var resolved = binding.Reader is { } reader && !reader.Symbols.Contains(symbol) ? reader.DefaultSymbol : symbol;
            return resolved is not null && AvroNames.Find(resolved, symbols) is >= 0 and var index ? values[index] : null;
        }

        DatumException Unknown(string symbol) =>
            new($"{type.Name} has no member called {symbol}. Add it, or give the enum's schema a default.");
    }

    public override Decoder VisitNullable<T>(NullableType<T> type)
    {
        var value = (Decoder<T>)type.Value.Accept(this);
        var read = value.Read;
        return value.IsPrimitive ? Decoder.Primitive<T?>() : new Decoder<T?>(input => read(input));
    }

    public override Decoder VisitList<TList, T>(ListType<TList, T> type)
    {
        if (Writer.Kind != AvroKind.Array)
        {
            return Scalar(type);
        }

        var (items, array) = (factory.For(type.Element, binding.Items, type.HasNullableElements), Writer);
        return Decoder.Of(input => type.Create(items.ReadArray(input, array)));
    }

    public override Decoder VisitMap<TMap, TKey, TValue>(MapType<TMap, TKey, TValue> type)
    {
        if (Writer.Kind != AvroKind.Map || type.Key is not ScalarType<TKey> keys)
        {
            throw Mismatch(type);
        }

        var values = factory.For(type.Value, binding.Items, type.HasNullableValues);
        Func<string, TKey> parse = text =>
            keys.TryParse(text, out var key) ? key : throw new DatumException($"the key \"{text}\" is no {keys.Name}.");
        return Decoder.Of(input => type.Create(values.ReadMap(input, parse)));
    }

    public override Decoder VisitStruct<T>(StructSchema<T> type)
    {
        if (Writer.Kind != AvroKind.Record)
        {
            throw Mismatch(type);
        }

        // A class with a schema of its own is resolved against that, wherever it occurs.
        return binding.Reader is null && type is IAvroSchema declared
            ? factory.For(type, new Binding(Writer, AvroType.Parse(declared.Json), declared), nullable: false, wanted)
            : factory.ForRecord(type, binding, wanted);
    }

    public override Decoder VisitOpaque<T>(DataType<T> type)
    {
        if (FixedClass<T>.Create is { } create && Writer is { Kind: AvroKind.Fixed, Size: var size })
        {
            return Decoder.Of(input => create(input.ReadRaw(size).ToArray()));
        }

        return typeof(T) == typeof(object) ? Natural(binding).Boxed() : Scalar(type);
    }

    protected override Decoder Otherwise(DataType type) => throw Mismatch(type);

    /// <summary>The C# type that stands for a branch of a union in an <see cref="object"/> field.</summary>
    private Decoder Natural(Binding at)
    {
        if (at.Writer.Kind is AvroKind.Union or AvroKind.Null || at.Reader?.Kind == AvroKind.Union)
        {
            return factory.For(DataType.Of<object?>(), at, nullable: true);
        }

        var declared = at.Reader ?? at.Writer;
        if (at.Reader is not null && Resolution.Match(at.Writer, declared) is null)
        {
            throw new DatumException($"the file has {at.Writer}, which cannot be read as the class's {declared}.");
        }

        return declared switch
        {
            { Kind: AvroKind.Array } => Natural(at.Items).BoxedList(at.Writer),
            { Kind: AvroKind.Map } => Natural(at.Items).BoxedMap(),
            { IsNamed: true, Logical: null } when at.Classes?.FindNamed(declared.FullName) is { } named => factory.ForBranch(named, at),
            { Kind: AvroKind.Record } =>
                throw new DatumException($"{declared} has no class. Declare the field as a [Struct], not as object."),
            _ => Promoted(at, declared),
        };
    }

    private static Decoder Promoted(Binding at, AvroType declared)
    {
        var choices = ScalarDecoders.For(declared, declared.Logical);
        var natural = (declared is { Kind: AvroKind.Fixed, Logical.Meaning: not Meaning.Decimal } ? choices[1] : choices[0]).GetType();
        return ScalarDecoders.For(at.Writer, at.Logical).FirstOrDefault(decoder => decoder.GetType() == natural)
            ?? throw new DatumException($"the file has {at.Writer}, which cannot be read as the class's {declared}.");
    }

    private Decoder<T> Scalar<T>(DataType<T> type) =>
        ScalarDecoders.For(Writer, binding.Logical).OfType<Decoder<T>>()
            .FirstOrDefault(_ => !IsRawDecimalAsText<T>()) ?? throw Mismatch(type);

    private bool IsRawDecimalAsText<T>() =>
        typeof(T) == typeof(string) && binding.Logical?.Meaning is Meaning.Decimal or Meaning.BigDecimal;

    private DatumException Mismatch(DataType type) =>
        new($"the file has {Writer}, which cannot be read as {type.Name}. {Advice.ForReading(Writer)}");
}
