using System.Reflection;

namespace Weft.Contract.Tests;

/// <summary>What to hold to the contract. Every class that implements this is found by itself.</summary>
internal interface ICases
{
    /// <summary>Pipelines that between them use every step.</summary>
    IEnumerable<Case> Steps => [];

    /// <summary>Trainers that need arguments, and settings that take another path. The rest are made with their defaults.</summary>
    IEnumerable<ITrainer> Trainers => [];
}

/// <summary>A pipeline over <see cref="Row"/>, whatever its result.</summary>
public abstract class Case(string name)
{
    internal static readonly Assembly[] Libraries =
        [typeof(Features).Assembly, typeof(Text.Tokenizer).Assembly, typeof(Onnx.Runtime.OnnxModel).Assembly];

    private static readonly ICases[] Sources = [.. Instances<ICases>([typeof(Case).Assembly])];

    internal static ITrainer[] Trainers { get; } = [.. Instances<ITrainer>(Libraries), .. Sources.SelectMany(source => source.Trainers)];

    internal static Case[] All { get; } =
        [.. Sources.SelectMany(source => source.Steps), .. Trainers.SelectMany(LearningTask.Of).SelectMany(task => task.Cases)];

    /// <summary>The model of the training rows.</summary>
    internal abstract Fitted Fitted { get; }

    internal static Case Of<TResult>(string name, Func<Placeholder<Row>, IProducer<TResult>> build) => new Typed<TResult>(name, build);

    public override string ToString() => name;

    internal abstract Fitted Fit(IEnumerable<Row> rows, FitOptions? options = null);

    internal abstract Fitted FitOn(int machines, Row[] rows);

    private static IEnumerable<T> Instances<T>(Assembly[] assemblies) => assemblies.SelectMany(assembly => assembly.GetTypes())
        .Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(T)) && type.GetConstructor([]) is not null)
        .OrderBy(type => type.Name, StringComparer.Ordinal).Select(Activator.CreateInstance).Cast<T>();

    private sealed class Typed<TResult>(string name, Func<Placeholder<Row>, IProducer<TResult>> build) : Case(name)
    {
        private Fitted? _fitted;

        // Tests run side by side, and two fits would differ in their time of creation.
        internal override Fitted Fitted => LazyInitializer.EnsureInitialized(ref _fitted, () => Fit(Row.Training, new() { Threads = 3 }));

        internal override Fitted Fit(IEnumerable<Row> rows, FitOptions? options = null)
        {
            var row = new Placeholder<Row>();
            return Fitted.Of(Pipeline.Create(row, build(row)).Fit(rows, options));
        }

        internal override Fitted FitOn(int machines, Row[] rows)
        {
            var row = new Placeholder<Row>();
            return Fitted.Of(new Machines(machines).Fit(Pipeline.Create(row, build(row)), rows));
        }
    }
}
