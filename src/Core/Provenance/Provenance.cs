namespace Weft;

/// <summary>Where a model came from. It is saved with the model.</summary>
public sealed class Provenance
{
    internal Provenance(StepGraph pipeline, DataProvenance? data)
        : this(new Stored.Provenance
        {
            CreatedUnixMilliseconds = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds(),
            WeftVersion = BuildVersion.Text,
            RuntimeVersion = Environment.Version.ToString(),
            Pipeline = GraphWriter.Describe(pipeline),
            Data = data is null
                ? null
                : new() { Source = data.Source ?? "", Rows = data.RowCount, Hash = data.Hash ?? "", Fields = { data.Fields } },
        })
    {
    }

    internal Provenance(Stored.Provenance? record)
    {
        if (record?.Pipeline is null || (ulong)record.CreatedUnixMilliseconds > (ulong)DateTimeOffset.MaxValue.ToUnixTimeMilliseconds())
        {
            throw new ModelFileException("The model file is damaged: its provenance is missing or invalid.");
        }

        Record = record;
        if (record.Data is { } data)
        {
            Data =
                new DataProvenance(data.Source is "" ? null : data.Source, data.Rows, data.Hash is "" ? null : data.Hash, [.. data.Fields]);
        }
    }

    /// <summary>When the model was fitted or created.</summary>
    public DateTimeOffset CreatedAt => DateTimeOffset.FromUnixTimeMilliseconds(Record.CreatedUnixMilliseconds);

    /// <summary>The version of Weft that made the model.</summary>
    public string WeftVersion => Record.WeftVersion;

    /// <summary>The version of .NET that made the model.</summary>
    public string RuntimeVersion => Record.RuntimeVersion;

    /// <summary>The training data, or null for a model that needed none.</summary>
    public DataProvenance? Data { get; }

    internal Stored.Provenance Record { get; }

    /// <summary>All of the above, and each step of the unfitted pipeline with its settings, as indented JSON.</summary>
    public string ToJson() => ProvenanceJson.Write(this);

    /// <inheritdoc cref="ToJson"/>
    public override string ToString() => ToJson();
}
