namespace Weft.Generators;

/// <summary>The methods that generated <c>Get</c> and <c>Put</c> call, written once for each assembly.</summary>
internal static class ApacheHelper
{
    public const string Reference = "global::Weft.Generated.ApacheAvro";

    public const string Source = """
        using System;
        using System.Buffers.Binary;
        using System.Collections;
        using System.Collections.Generic;
        using System.Numerics;
        using global::Avro.Specific;
        using AvroDecimal = global::Avro.AvroDecimal;
        using AvroDuration = global::Weft.Avro.AvroDuration;

        internal static class ApacheAvro
        {
            public static bool IsMap(object? value) => value is IDictionary;

            public static bool IsList(object? value) => value is IEnumerable and not (string or byte[] or IDictionary);

            public static List<T> List<T>(object? items, Func<object?, T> convert)
            {
                if (items is null) return null;
                var list = new List<T>();
                foreach (var item in (IEnumerable)items) list.Add(convert(item));
                return list;
            }

            public static Dictionary<string, T> Map<T>(object? entries, Func<object?, T> convert)
            {
                if (entries is null) return null;
                var map = new Dictionary<string, T>();
                foreach (DictionaryEntry entry in (IDictionary)entries) map.Add((string)entry.Key, convert(entry.Value));
                return map;
            }

            public static bool IsCalled(object value, string name) =>
                value is Raw raw ? raw.Schema.Name == name || raw.Schema.Fullname == name
                : !value.GetType().IsNested && (value.GetType().Name == name || value.GetType().FullName == name);

            public static T Record<T>(object? value, Func<T> create, int fields) where T : class, ISpecificRecord
            {
                if (value is null or T) return (T)value;
                var record = create();
                for (int i = 0; i < fields; i++) record.Put(i, ((ISpecificRecord)value).Get(i));
                return record;
            }

            public static AvroDecimal Rescale(AvroDecimal value, int scale)
            {
                var digits = BigInteger.DivRem(
                    value.UnscaledValue * BigInteger.Pow(10, scale), BigInteger.Pow(10, value.Scale), out var lost);
                return lost.IsZero
                    ? new AvroDecimal(digits, scale)
                    : throw new global::Avro.AvroTypeException($"{value} has more than the {scale} decimal places of its schema.");
            }

            public static decimal Decimal(AvroDecimal value) =>
                (decimal)value.UnscaledValue * new decimal(1, 0, 0, false, checked((byte)value.Scale));

            public static long Nanoseconds(DateTime time, bool isUtc) => checked(
                100 * ((isUtc && time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : time).Ticks - DateTime.UnixEpoch.Ticks));

            public static DateTime Time(long nanoseconds, DateTimeKind kind) =>
                new DateTime(DateTime.UnixEpoch.Ticks + (nanoseconds / 100) - (nanoseconds % 100 < 0 ? 1 : 0), kind);

            public static byte[] Bytes(Guid id) => id.ToByteArray(bigEndian: true);

            public static byte[] Bytes(AvroDuration duration)
            {
                var bytes = new byte[12];
                BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(0), duration.Months);
                BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(4), duration.Days);
                BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(8), duration.Milliseconds);
                return bytes;
            }

            public static AvroDuration Duration(byte[] bytes) => new AvroDuration(
                BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(0)),
                BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(4)),
                BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(8)));

            public class Raw : SpecificFixed
            {
                private readonly string _json;

                public Raw(string json, byte[] bytes) : base((uint)bytes.Length) => (_json, Value) = (json, bytes);

                public override global::Avro.Schema Schema => global::Avro.Schema.Parse(_json);
            }

            public class Values : ISpecificRecord
            {
                private readonly Dictionary<int, object?> _values = new Dictionary<int, object?>();

                public global::Avro.Schema Schema =>
                    throw new NotSupportedException("This record only carries values to a class from a schema.");

                public object? Get(int fieldPos) => _values.GetValueOrDefault(fieldPos);

                public void Put(int fieldPos, object? fieldValue) => _values[fieldPos] = fieldValue;
            }
        }
        """;
}
