namespace Weft.Orleans;

/// <summary>A model's steps without its provenance, so that a model that was fitted again to the same result is the same bytes.</summary>
[GenerateSerializer]
internal sealed record PackedModel(string ResultType, byte[] Steps)
{
    public static PackedModel Of<TInput, TResult>(Model<TInput, TResult> model)
    {
        var row = new Placeholder<TInput>();
        return new(DataType.Of<TResult>().FullName, DistributedFit.PackWhole(Pipeline.Create(row, model.ApplyTo(row))));
    }

    /// <summary>Packs a value that is taken from a row, such as its label.</summary>
    public static PackedModel Of<TInput>(Func<Producer<TInput>, IProducer> select)
    {
        var row = new Placeholder<TInput>();
        var value = select(row);
        return Producer.Describe(value).Type.Accept(new Packer<TInput>(row, value));
    }

    public Model<TInput, TResult> Unpack<TInput, TResult>()
    {
        var row = new Placeholder<TInput>();
        return Model.Create(row, DistributedFit.UnpackWhole<TInput, TResult>(Steps).ApplyTo(row));
    }

    public Func<TInput, object?> ToFunction<TInput>() => KnownTypes.Find(ResultType).Accept(new Unpacker<TInput>(this));

    private sealed class Packer<TInput>(Placeholder<TInput> row, IProducer value) : AnyTypeVisitor<PackedModel>
    {
        protected override PackedModel Visit<T>(DataType<T> type) => Of(Model.Create(row, (IProducer<T>)value));
    }

    private sealed class Unpacker<TInput>(PackedModel packed) : AnyTypeVisitor<Func<TInput, object?>>
    {
        protected override Func<TInput, object?> Visit<T>(DataType<T> type)
        {
            var model = packed.Unpack<TInput, T>();
            return row => model.Predict(row);
        }
    }
}
