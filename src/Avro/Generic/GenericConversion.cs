using System.Collections;
using Avro;
using Avro.Generic;

namespace Weft.Avro;

/// <summary>Turns the value of a generic record's field into a C# type, where nothing is lost by it.</summary>
internal sealed class GenericConversion : DataTypeVisitor<Delegate>
{
    public static Func<object?, T> To<T>(DataType<T> type)
    {
        var convert = (Func<object, T>)type.Accept(new GenericConversion());
        return value => value switch
        {
            null => default(T) switch
            {
                null => default!,
                double => (T)(object)double.NaN,
                float => (T)(object)float.NaN,
                _ => throw new DatumException($"the value is null, which {type.Name} cannot be. Ask for {type.Name}? instead."),
            },
            T same => same,
            _ => convert(value),
        };
    }

    public override Delegate VisitScalar<T>(ScalarType<T> type) => Scalar(type);

    public override Delegate VisitEnum<T>(EnumType<T> type) => T (object value) =>
        value is GenericEnum symbol && type.TryParse(symbol.Value, out var member) ? member : throw Mismatch(value, type);

    public override Delegate VisitNullable<T>(NullableType<T> type)
    {
        var convert = To(type.Value);
        return new Func<object, T?>(value => convert(value));
    }

    public override Delegate VisitList<TList, T>(ListType<TList, T> type)
    {
        var (item, whole) = (To(type.Element), Scalar(type));
        return TList (object value) =>
            value is IList list and not byte[]? type.Create([.. list.Cast<object?>().Select(item)]) : whole(value);
    }

    public override Delegate VisitMap<TMap, TKey, TValue>(MapType<TMap, TKey, TValue> type)
    {
        var (key, item) = (To(type.Key), To(type.Value));
        return TMap (object value) => value is IDictionary map
            ? type.Create(map.Keys.Cast<object>().ToDictionary(name => key(name), name => item(map[name])))
            : throw Mismatch(value, type);
    }

    public override Delegate VisitStruct<T>(StructSchema<T> type) => Scalar(type);

    public override Delegate VisitOpaque<T>(DataType<T> type) => Scalar(type);

    protected override Delegate Otherwise(DataType type) => throw new WeftException($"A generic record holds no {type.Name}.");

    private static Func<object, T> Scalar<T>(DataType<T> type) => value =>
        Widen<T>(value) is T widened ? widened : throw Mismatch(value, type);

    private static object? Widen<T>(object value) => (value, default(T)) switch
    {
        (int number, long) => (long)number,
        (int number, float) => (float)number,
        (int number, double) => (double)number,
        (long number, float) => (float)number,
        (long number, double) => (double)number,
        (float number, double) => (double)number,
        (AvroDecimal number, decimal) => AvroDecimals.ToDecimal(number),
        (AvroDecimal number, double) => AvroDecimals.ToDouble(number),
        (DateTime { Kind: DateTimeKind.Utc } time, DateTimeOffset) => new DateTimeOffset(time),
        (DateTime { TimeOfDay.Ticks: 0 } date, DateOnly) => DateOnly.FromDateTime(date),
        (TimeSpan { Ticks: >= 0 and < TimeSpan.TicksPerDay } time, TimeOnly) => TimeOnly.FromTimeSpan(time),
        (GenericFixed { Value.Length: 16 } bytes, Guid) => new Guid(bytes.Value, bigEndian: true),
        (GenericFixed { Value.Length: 12 } bytes, AvroDuration) => ScalarDecoders.ToDuration(bytes.Value),
        (GenericFixed bytes, null) => bytes.Value,
        (GenericEnum symbol, null) => symbol.Value,
        (Guid uuid, null) => uuid.ToString(),
        _ => null,
    };

    private static DatumException Mismatch(object value, DataType type) => new($"the value is a {value.GetType().Name}, not {type.Name}.");
}
