namespace Weft.Avro;

/// <summary>One value in a record's data. Without a decoder it is skipped.</summary>
internal readonly struct Slot(string? name, AvroType? type, int index, Decoder? decoder)
{
    public const int EndField = -1;
    public const int SkippedField = -2;

    /// <summary>What follows a record's last value.</summary>
    public static Slot End => new(name: null, type: null, EndField, decoder: null);

    public string? Name => name;

    public AvroType? Type => type;

    /// <summary>The index of the struct's field, <see cref="EndField"/> or <see cref="SkippedField"/>.</summary>
    public int Field => index;

    /// <summary>The decoder of the value, past the branch of a union with null.</summary>
    public Decoder? Decoder { get; } = decoder?.Optional?.Value ?? decoder;

    /// <summary>The position of null in such a union, or -1.</summary>
    public int NullBranch { get; } = decoder?.Optional?.NullIndex ?? -1;

    public bool IsPrimitive { get; } = (decoder?.Optional?.Value ?? decoder)?.IsPrimitive ?? false;

    public RepeatedTexts? Texts { get; } = (decoder?.Optional?.Value ?? decoder) is Decoder<string> { IsPrimitive: true } ? new() : null;
}
