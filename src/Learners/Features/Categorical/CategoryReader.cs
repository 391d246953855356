namespace Weft.Learners;

/// <summary>Reads an input as indices into a vocabulary, whatever its type.</summary>
internal abstract class CategoryReader
{
    /// <summary>Writes the index of each row from the given one on, or -1 where it has none.</summary>
    public abstract void Read(Batch batch, int input, int firstRow, Span<int> indices);
}

internal sealed class CategoryReader<T>(Vocabulary<T> vocabulary) : CategoryReader
{
    public override void Read(Batch batch, int input, int firstRow, Span<int> indices)
    {
        var values = batch.Values<T>(input).Slice(firstRow, indices.Length);
        for (var row = 0; row < values.Length; row++)
        {
            indices[row] = vocabulary.IndexOf(values[row]);
        }
    }
}

/// <param name="texts">The categories.</param>
/// <param name="pool">The index of any other text, or -1.</param>
internal sealed class TextCategoryReader(TextIndex texts, int pool) : CategoryReader
{
    public override void Read(Batch batch, int input, int firstRow, Span<int> indices)
    {
        var values = batch.Values<string?>(input).Slice(firstRow, indices.Length);
        for (var row = 0; row < values.Length; row++)
        {
            var text = values[row].AsSpan();
            indices[row] = text.IsEmpty ? -1 : texts.IndexOf(text) is >= 0 and var index ? index : pool;
        }
    }
}
