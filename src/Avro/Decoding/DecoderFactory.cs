using System.Runtime.CompilerServices;

namespace Weft.Avro;

/// <summary>Builds the decoders of one file, settling once all that does not depend on the data.</summary>
internal sealed class DecoderFactory
{
    private readonly Dictionary<(AvroType Writer, string Target), Decoder> _records = [];

    /// <summary>Reads a union, whose branches may be bound each in its own way. One that cannot be is an error only if it occurs.</summary>
    public static Decoder<T> Branches<T>(AvroType writer, Func<AvroType, Decoder<T>> bind)
    {
        if (writer.Kind != AvroKind.Union)
        {
            return bind(writer);
        }

        var failures = new List<DatumException>();
        Decoder<T>[] decoders = [.. writer.Parts.Select(branch =>
        {
            try
            {
                return bind(branch);
            }
            catch (DatumException error)
            {
                failures.AddRange(branch.Kind == AvroKind.Null ? [] : [error]);
                var reason = error.Message;
                return new Decoder<T>(_ => throw new DatumException(reason));
            }
        })];
        var branches = Array.ConvertAll(decoders, decoder => decoder.Read);
        var nullIndex = decoders.Length == 2 ? Array.IndexOf(decoders, Decoder<T>.Null) : -1;
        return failures.Count > 0 && failures.Count == writer.Parts.Count(branch => branch.Kind != AvroKind.Null)
            ? throw new DatumException(failures[0].Message)
            : new(input => branches[input.ReadIndex(branches.Length)](input))
            {
                Optional = nullIndex >= 0 ? (nullIndex, decoders[1 - nullIndex]) : null,
            };
    }

    public Decoder<T> For<T>(DataType<T> type, Binding binding, bool nullable, IReadOnlySet<string>? wanted = null) =>
        Branches(binding.Writer, writer =>
        {
            if (writer.Kind == AvroKind.Null)
            {
                return (binding.Reader?.IsNullable ?? nullable) && default(T) is null
                    ? Decoder<T>.Null
                    : throw new DatumException($"the value is null, which {type.Name} cannot be here. Make the field nullable.");
            }

            var reader = binding.Reader is null ? null : Resolution.Match(writer, binding.Reader)
                ?? throw new DatumException(
                    $"the file has {writer}, which cannot be read as the class's {binding.Reader}. "
                    + Advice.ForResolving(writer, binding.Reader));
            return (Decoder<T>)ForBranch(type, new Binding(writer, reader, binding.Classes), wanted);
        });

    /// <summary>Reads a type that is neither null nor a union.</summary>
    public Decoder ForBranch(DataType type, Binding binding, IReadOnlySet<string>? wanted = null) =>
        RuntimeHelpers.TryEnsureSufficientExecutionStack()
            ? type.Accept(new TypedDecoders(this, binding, wanted))
            : throw new DatumException("the schema's types are nested too deeply.");

    public Decoder<T> ForRecord<T>(StructSchema<T> schema, Binding binding, IReadOnlySet<string>? wanted)
    {
        // Only the outermost record leaves fields out, so it is not the one that a recursive field gets.
        if (wanted is not null)
        {
            return new(new RecordDecoder<T>(this, schema, binding, wanted).Read);
        }

        var key = (binding.Writer, schema.FullName);
        if (_records.TryGetValue(key, out var known))
        {
            return (Decoder<T>)known;
        }

        RecordDecoder<T>? record = null;
        string? failure = null;
        _records[key] = new Decoder<T>(input => (record ?? throw new DatumException(failure!)).Read(input));
        try
        {
            record = new RecordDecoder<T>(this, schema, binding, wanted: null);
            return new(record.Read);
        }
        catch (DatumException error)
        {
            failure = error.Message;
            throw;
        }
    }
}
