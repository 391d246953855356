using Avro;
using Avro.File;
using Avro.Generic;
using Avro.IO;

namespace Weft.Avro.Tests.Values;

/// <summary>Writes and reads with Apache.Avro, to check Weft against.</summary>
internal static class Peer
{
    public static string Record(string type, string name = "R") =>
        $$"""{"type":"record","name":"{{name}}","fields":[{"name":"value","type":{{type}}}]}""";

    /// <summary>A file of records, each given as its fields' values in order.</summary>
    public static MemoryStream File(string schema, params object?[][] rows)
    {
        var parsed = (RecordSchema)Schema.Parse(schema);
        var stream = new MemoryStream();
        using (var writer =
            DataFileWriter<GenericRecord>.OpenWriter(new GenericDatumWriter<GenericRecord>(parsed), stream, leaveOpen: true))
        {
            foreach (var row in rows)
            {
                var record = new GenericRecord(parsed);
                foreach (var (position, value) in row.Index())
                {
                    record.Add(position, value);
                }

                writer.Append(record);
            }
        }

        stream.Position = 0;
        return stream;
    }

    public static List<GenericRecord> Read(string path)
    {
        using var reader = DataFileReader<GenericRecord>.OpenReader(path);
        return [.. reader.NextEntries];
    }

    /// <summary>Decodes one record from bytes written value by value, for schemas and data that Apache.Avro would refuse.</summary>
    public static T Decode<T>(string schema, Action<BinaryEncoder> write)
    {
        using var stream = new MemoryStream();
        write(new BinaryEncoder(stream));
        var reader =
            new DatumReader<T>(AvroType.Parse(schema), schema, fields: null, new DatumLimits(MaxDepth: 50, MaxCollectionLength: 1000));
        reader.Start(stream.GetBuffer(), (int)stream.Length);
        var record = reader.Read();
        Assert.That(reader.Remaining, Is.Zero);
        return record;
    }
}
