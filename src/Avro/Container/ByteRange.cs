namespace Weft.Avro;

/// <summary>A piece of a file, to which belong the blocks whose first byte is in it.</summary>
internal readonly record struct ByteRange(long Start, long End)
{
    public ByteRange Within(ByteRange? outer) => outer is var (start, end) ? new(Math.Max(Start, start), Math.Min(End, end)) : this;

    /// <summary>The range's blocks, from a reader that has just read the header. Each is to be read or skipped before the next.</summary>
    public IEnumerable<Block> Blocks(BlockReader blocks, Stream stream, string name, AvroOptions options)
    {
        var length = stream.CanSeek ? stream.Length : throw new AvroException(name, "a pipe has no byte ranges. Save it as a file first");
        if (Start >= Math.Min(End, length))
        {
            yield break;
        }

        if (Start > blocks.Offset)
        {
            blocks.SeekPastSync(Start - Header.SyncSize);
        }

        // Each block's closing marker is checked as it is passed, so one that the next range cannot find is reported by this one.
        Block? last = null;
        while (blocks.Offset < End && blocks.Next() is { } block)
        {
            yield return block;
            last = block;
        }

        if (End < length && last is { } crossing && crossing.End > End)
        {
            CheckHandover(blocks, crossing, name);
        }

        if (End >= length && blocks.Header.StatedCount is not null)
        {
            // A file that was cut between two blocks shows it only in the total.
            stream.Position = 0;
            new BlockReader(stream, name, options).SkipToEnd();
        }
    }

    /// <summary>The next range takes the first marker that it sees for the end of a block, so that has to be true.</summary>
    private void CheckHandover(BlockReader blocks, Block last, string name)
    {
        blocks.SeekPastSync(End - Header.SyncSize);
        if (blocks.Offset != last.End)
        {
            throw new AvroException(
                name, last.Offset, last.RecordsBefore + last.Count, $"offset {last.Offset}",
                $"the block's data holds the file's sync marker, so the file cannot be split at byte {End}. Read it whole");
        }
    }
}
