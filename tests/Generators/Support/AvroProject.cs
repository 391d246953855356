using Avro;
using Microsoft.CodeAnalysis.Text;

namespace Weft.Generators.Tests;

/// <summary>What a project that uses Avro has: references, schema files and the output of avrogen.</summary>
internal static class AvroProject
{
    public static MetadataReference Apache { get; } = MetadataReference.CreateFromFile(typeof(Schema).Assembly.Location);

    public static MetadataReference[] References { get; } =
        [Apache, MetadataReference.CreateFromFile(typeof(Avro.IAvroSchema).Assembly.Location)];

    public static Generation With(string source, params (string Path, string Text)[] files) =>
        Generation.Of(source, references: References).With([.. files.Select(file => new File(file.Path, file.Text))]);

    /// <summary>The files that avrogen writes, with one namespace renamed if asked.</summary>
    public static string[] Avrogen(string schema, params KeyValuePair<string, string>[] namespaces)
    {
        var generator = new CodeGen();
        generator.AddSchema(schema, namespaces);
        generator.GenerateCode();
        return [.. generator.GetTypes().Values];
    }

    internal sealed class File(string path, string text) : AdditionalText
    {
        public override string Path => path;

        public int Reads { get; private set; }

        public override SourceText GetText(CancellationToken cancellationToken = default)
        {
            Reads++;
            return SourceText.From(text);
        }
    }
}
