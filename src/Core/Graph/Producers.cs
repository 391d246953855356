using System.Runtime.CompilerServices;

namespace Weft;

/// <summary>Constants, tuples, lambda steps and cross-training.</summary>
public static class Producer
{
    /// <summary>The same value for every row. Steps that depend on constants alone are computed once.</summary>
    public static Producer<T> Constant<T>(T value) => new ConstantStep<T>(value).ApplyTo();

    /// <summary>Maps each value with a function, which must be pure and thread-safe.</summary>
    /// <remarks>
    /// A model that needs the function to predict cannot be saved; a <see cref="TransformerAttribute">[Transformer]</see> can.
    /// </remarks>
    /// <param name="source">The values to map.</param>
    /// <param name="selector">The function.</param>
    /// <param name="description">What messages call the step: by default, the function's source text.</param>
    public static Producer<TResult> Select<T, TResult>(
        this IProducer<T> source, Func<T, TResult> selector, [CallerArgumentExpression(nameof(selector))] string description = "")
    {
        ArgumentNullException.ThrowIfNull(selector);
        return new LambdaStep<T, TResult>(selector, description).ApplyTo(source);
    }

    /// <summary>
    /// The same value, except that later estimators learn from out-of-fold results: each training row's comes from steps fitted
    /// without that row's fold. Every estimator that the value depends on is fitted once for each fold and once on all rows.
    /// </summary>
    /// <param name="value">A prediction, or another learned value that is not features.</param>
    /// <param name="folds">How many parts the rows are dealt into.</param>
    /// <param name="seed">What decides the deal.</param>
    /// <param name="group">Rows with equal values of this stay in one fold.</param>
    public static Producer<T> CrossTrained<T>(IProducer<T> value, int folds = 5, long seed = 0, IProducer? group = null) =>
        new CrossTrainedStep<T>(folds, seed).ApplyTo(group is null ? [value] : [value, group]);

    /// <summary>A producer as a step would see it: its name, its type, and once it is fitted its features.</summary>
    public static StepInput Describe(IProducer producer) => new((producer ?? throw new ArgumentNullException(nameof(producer))).Node);

    /// <summary>Two outputs as one. For more than four, assemble a <see cref="StructAttribute">[Struct]</see>.</summary>
    public static Producer<(T1, T2)> Tuple<T1, T2>(IProducer<T1> item1, IProducer<T2> item2) =>
        Assemble(DataType.TupleOf(DataType.Of<T1>(), DataType.Of<T2>()), item1, item2);

    /// <summary>Three outputs as one.</summary>
    public static Producer<(T1, T2, T3)> Tuple<T1, T2, T3>(IProducer<T1> item1, IProducer<T2> item2, IProducer<T3> item3) =>
        Assemble(DataType.TupleOf(DataType.Of<T1>(), DataType.Of<T2>(), DataType.Of<T3>()), item1, item2, item3);

    /// <summary>Four outputs as one.</summary>
    public static Producer<(T1, T2, T3, T4)> Tuple<T1, T2, T3, T4>(
        IProducer<T1> item1, IProducer<T2> item2, IProducer<T3> item3, IProducer<T4> item4) =>
        Assemble(DataType.TupleOf(DataType.Of<T1>(), DataType.Of<T2>(), DataType.Of<T3>(), DataType.Of<T4>()), item1, item2, item3, item4);

    /// <summary>Takes a producer of tuples apart: <c>var (left, right) = pair;</c></summary>
    public static void Deconstruct<T1, T2>(this IProducer<(T1, T2)> tuple, out Producer<T1> item1, out Producer<T2> item2)
    {
        var items = DataType.TupleOf(DataType.Of<T1>(), DataType.Of<T2>());
        (item1, item2) = (new(Item(items, 0, tuple)), new(Item(items, 1, tuple)));
    }

    /// <summary>Takes a producer of three-item tuples apart.</summary>
    public static void Deconstruct<T1, T2, T3>(
        this IProducer<(T1, T2, T3)> tuple, out Producer<T1> item1, out Producer<T2> item2, out Producer<T3> item3)
    {
        var items = DataType.TupleOf(DataType.Of<T1>(), DataType.Of<T2>(), DataType.Of<T3>());
        (item1, item2, item3) = (new(Item(items, 0, tuple)), new(Item(items, 1, tuple)), new(Item(items, 2, tuple)));
    }

    /// <summary>Takes a producer of four-item tuples apart.</summary>
    public static void Deconstruct<T1, T2, T3, T4>(
        this IProducer<(T1, T2, T3, T4)> tuple,
        out Producer<T1> item1, out Producer<T2> item2, out Producer<T3> item3, out Producer<T4> item4)
    {
        var items = DataType.TupleOf(DataType.Of<T1>(), DataType.Of<T2>(), DataType.Of<T3>(), DataType.Of<T4>());
        (item1, item2) = (new(Item(items, 0, tuple)), new(Item(items, 1, tuple)));
        (item3, item4) = (new(Item(items, 2, tuple)), new(Item(items, 3, tuple)));
    }

    private static Producer<T> Assemble<T>(StructSchema<T> schema, params IProducer[] items) =>
        new AssembleStep<T>(schema, [.. Enumerable.Range(0, items.Length)]).ApplyTo(items);

    private static Node Item<T>(StructSchema<T> schema, int index, IProducer<T> tuple) =>
        Node.Create(schema.Fields[index].CreateStep(), [tuple]);
}
