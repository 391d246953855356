namespace Weft.Avro;

/// <summary>Where one block lies in its file.</summary>
/// <param name="Offset">Its first byte, which follows a sync marker.</param>
/// <param name="End">The byte after its own sync marker.</param>
/// <param name="Size">The length of its records, as they are stored.</param>
/// <param name="Count">How many records it has.</param>
/// <param name="RecordsBefore">How many records were passed on the way to it.</param>
internal readonly record struct Block(long Offset, long End, int Size, int Count, long RecordsBefore);
