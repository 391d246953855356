namespace Weft;

/// <summary>A column of features. It becomes one <see cref="FeatureVector"/> a row only when a step asks for values.</summary>
internal sealed class FeatureColumn(FeatureBlock block) : Column
{
    private FeatureWriter? _writer;

    public FeatureBlock Block { get; private set; } = block;

    public FeatureWriter Reset(int count)
    {
        Buffer = null;
        _writer ??= new FeatureWriter(Block);
        _writer.Start(count);
        return _writer;
    }

    public override Column Copy(int start, int count) => new FeatureColumn(Block.Copy(start, count));

    public override Column Take(int count)
    {
        if (_writer is null || Block.IsSparse || Block.ValueBuffer.Length != Block.Values.Length)
        {
            return Copy(0, count);
        }

        var taken = new FeatureBlock(Block.Names) { Count = count, ValueBuffer = Block.ValueBuffer };
        Block.ValueBuffer = [];
        return new FeatureColumn(taken);
    }

    public override Column Select(int[] rows) => new FeatureColumn(Block.Select(rows));

    public override void Share(Column other) => (Block, Buffer) = (((FeatureColumn)other).Block, null);

    public override long SizeOf(int count) => BlockCodec.SizeOf(Block);

    public override void Write(int count, SpillWriter writer) => BlockCodec.Write(Block, writer);

    public override Column Read(int count, ref SpillReader reader) => new FeatureColumn(BlockCodec.Read(Block.Names, count, ref reader));

    protected override Array Materialize()
    {
        var vectors = new FeatureVector[Block.Count];
        for (var row = 0; row < vectors.Length; row++)
        {
            vectors[row] = Block.ToVector(row);
        }

        return Buffer = vectors;
    }
}
