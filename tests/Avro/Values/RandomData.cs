using System.Numerics;
using Avro;
using Avro.Generic;

namespace Weft.Avro.Tests.Values;

/// <summary>Random schemas, and values of them as Apache.Avro holds them.</summary>
internal sealed class RandomData(int seed)
{
    private static readonly string[] Primitives = ["null", "boolean", "int", "long", "float", "double", "bytes", "string"];

    private static readonly (string Base, string Name)[] Logicals =
    [
        ("int", "date"), ("int", "time-millis"), ("long", "time-micros"), ("long", "timestamp-millis"), ("long", "timestamp-micros"),
        ("string", "uuid"), ("bytes", "decimal"),
    ];

    private readonly Random _random = new(seed);
    private readonly List<string> _records = [];
    private int _names;

    public string NextType(int depth) => _random.Next(4) == 0 ? Union(depth) : Branch(depth).Json;

    public object? NextValue(Schema schema, int depth) => schema switch
    {
        UnionSchema union => NextValue(depth <= 0 ? union.Schemas.MinBy(s => s is RecordSchema)! : Pick([.. union.Schemas]), depth),
        RecordSchema record => Record(record, depth),
        ArraySchema array => Items(depth).Select(_ => NextValue(array.ItemSchema, depth - 1)).ToArray(),
        MapSchema map => Items(depth).ToDictionary(i => i + Text(), _ => NextValue(map.ValueSchema, depth - 1)),
        EnumSchema symbols => new GenericEnum(symbols, Pick([.. symbols.Symbols])),
        FixedSchema sized => new GenericFixed(sized, Bytes(sized.Size)),
        LogicalSchema logical => Logical(logical),
        _ => schema.Name switch
        {
            "boolean" => _random.Next(2) == 0,
            "int" => (int)(Integer() >> 32),
            "long" => Integer(),
            "float" => Pick(float.NaN, float.NegativeInfinity, float.Epsilon, _random.NextSingle()),
            "double" => Pick(double.NaN, double.MaxValue, -_random.NextDouble()),
            "bytes" => Bytes(_random.Next(70)),
            "string" => Text(),
            _ => null,
        },
    };

    // A union holds each underlying type once. One that refers back to a record has null, so that values can end.
    private string Union(int depth)
    {
        var branches = Enumerable.Range(0, _random.Next(1, 7)).Select(_ => Branch(depth)).ToList();
        if (_records.Count > 0 && _random.Next(2) == 0 && Pick([.. _records]) is var name)
        {
            branches.AddRange([(name, $"\"{name}\""), ("null", "\"null\"")]);
        }

        return $"[{string.Join(",", branches.DistinctBy(branch => branch.Key).Select(branch => branch.Json))}]";
    }

    private (string Key, string Json) Branch(int depth)
    {
        var name = $"space{_random.Next(2)}.T{_names++}";
        switch (_random.Next(depth > 0 ? 9 : 5))
        {
            case 0 or 1:
                var primitive = Pick(Primitives);
                return (primitive, $"\"{primitive}\"");
            case 2:
                var (type, logical) = Pick(Logicals);
                var digits = logical == "decimal" ? $""","precision":60,"scale":{_random.Next(61)}""" : "";
                return (type, $$"""{"type":"{{type}}","logicalType":"{{logical}}"{{digits}}}""");
            case 3:
                return (name, $$"""{"type":"enum","name":"{{name}}","symbols":["A","b","a"]}""");
            case 4:
                return (name, $$"""{"type":"fixed","name":"{{name}}","size":{{_random.Next(1, 20)}}}""");
            case 5:
                return ("array", $$"""{"type":"array","items":{{NextType(depth - 1)}}}""");
            case 6:
                return ("map", $$"""{"type":"map","values":{{NextType(depth - 1)}}}""");
            default:
                _records.Add(name);
                var fields = string.Join(
                    ",", Enumerable.Range(0, _random.Next(4)).Select(i => $$"""{"name":"f{{i}}","type":{{NextType(depth - 1)}}}"""));
                _records.Remove(name);
                return (name, $$"""{"type":"record","name":"{{name}}","fields":[{{fields}}]}""");
        }
    }

    private GenericRecord Record(RecordSchema schema, int depth)
    {
        var record = new GenericRecord(schema);
        schema.Fields.ForEach(member => record.Add(member.Name, NextValue(member.Schema, depth - 1)));
        return record;
    }

    private object Logical(LogicalSchema schema) => schema.LogicalTypeName switch
    {
        "date" => DateTime.UnixEpoch.AddDays(_random.Next(-700_000, 2_000_000)),
        "time-millis" => TimeSpan.FromTicks(_random.Next(86_400_000) * 10_000L),
        "time-micros" => TimeSpan.FromTicks(_random.NextInt64(86_400_000_000) * 10),
        "timestamp-millis" => DateTime.UnixEpoch.AddTicks(_random.NextInt64(-1L << 42, 1L << 42) * 10_000),
        "timestamp-micros" => DateTime.UnixEpoch.AddTicks(_random.NextInt64(-1L << 52, 1L << 52) * 10),
        "uuid" => new Guid(Bytes(16)),
        _ => new AvroDecimal(new BigInteger(Bytes(_random.Next(1, 24))), int.Parse(schema.GetProperty("scale"), provider: null)),
    };

    private int[] Items(int depth) => [.. Enumerable.Range(0, depth <= 0 ? 0 : _random.Next(4))];

    private long Integer() => Pick(long.MinValue, long.MaxValue, BitConverter.ToInt64(Bytes(8))) >> _random.Next(64);

    private string Text() => string.Concat(_random.GetItems<string>(["a", "é", "\0", "語", "😀"], _random.Next(40)));

    private byte[] Bytes(int length)
    {
        var bytes = new byte[length];
        _random.NextBytes(bytes);
        return bytes;
    }

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];
}
