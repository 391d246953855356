using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Weft.Avro;
using Weft.Csv;

namespace Weft.Orleans;

[JsonSourceGenerationOptions(Converters = [typeof(CodePageConverter)], GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(CsvOptions))]
[JsonSerializable(typeof(CsvWriteOptions))]
[JsonSerializable(typeof(AvroOptions))]
[JsonSerializable(typeof(AvroWriteOptions))]
internal sealed partial class OptionsJson : JsonSerializerContext;

/// <summary>An encoding travels as its code page. The reader sets its own fallback, so nothing else about it counts.</summary>
internal sealed class CodePageConverter : JsonConverter<Encoding>
{
    public override Encoding Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Find(reader.GetInt32()) ?? throw new ArgumentException($"A silo does not know code page {reader.GetInt32()}.");

    public override void Write(Utf8JsonWriter writer, Encoding value, JsonSerializerOptions options) => writer.WriteNumberValue(
        Find(value.CodePage) is { } standard && Sample(standard) == Sample(value) ? value.CodePage : throw new ArgumentException(
            "CsvOptions.Encoding cannot be sent to silos: it is none of .NET's own code pages. Save the files as UTF-8."));

    private static Encoding? Find(int codePage) => codePage <= 0 ? null : CodePagesEncodingProvider.Instance.GetEncoding(codePage)
        ?? Encoding.GetEncodings().FirstOrDefault(known => known.CodePage == codePage)?.GetEncoding();

    private static string Sample(Encoding encoding)
    {
        var lenient = (Encoding)encoding.Clone();
        lenient.DecoderFallback = DecoderFallback.ReplacementFallback;
        return lenient.GetString([.. Enumerable.Range(0, 256).Select(value => (byte)value)]);
    }
}
