namespace Weft.Avro;

/// <summary>Stands for a value of any schema that was checked but not built.</summary>
internal readonly struct SoundValue;
