namespace Weft.Learners;

/// <summary>Reads a learner's second input as labels, and refuses a row that has none.</summary>
internal class LabelReader<TLabel>
    where TLabel : notnull
{
    protected const int Input = 1;

    public static void ExpectScalar(StepInput input)
    {
        if (DataType.Of<TLabel>() is not ScalarType<TLabel> && !typeof(TLabel).IsEnum)
        {
            throw new WeftException($"The label {input.Name} is of type {input.Type.Name}. Use text, an enum, a Boolean or a number.");
        }
    }

    public virtual void Expect(StepInput input) => input.Expect<TLabel>();

    public virtual ReadOnlySpan<TLabel> Read(Batch batch, string name)
    {
        var labels = batch.Values<TLabel>(Input);
        for (var row = 0; row < labels.Length; row++)
        {
            if (Categories<TLabel>.IsMissing(labels[row]))
            {
                throw Missing(batch, row, name);
            }
        }

        return labels;
    }

    protected static RowException Missing(Batch batch, int row, string name) =>
        new(batch.FirstRow + row, $"the label {name} is missing. Give every training row a label, or filter such rows out before Fit.");
}

internal sealed class NullableLabelReader<TLabel> : LabelReader<TLabel>
    where TLabel : struct
{
    public override void Expect(StepInput input) => input.Expect<TLabel?>();

    public override ReadOnlySpan<TLabel> Read(Batch batch, string name)
    {
        var given = batch.Values<TLabel?>(Input);
        var labels = new TLabel[given.Length];
        for (var row = 0; row < labels.Length; row++)
        {
            labels[row] = given[row] is { } label && !Categories<TLabel>.IsMissing(label) ? label : throw Missing(batch, row, name);
        }

        return labels;
    }
}
