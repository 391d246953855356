using System.Collections.Concurrent;

namespace Weft;

/// <summary>
/// The steps and types that model files may name. Generated code fills it at start-up; a file can never cause anything else to be created.
/// </summary>
public static class Catalog
{
    private static readonly ConcurrentDictionary<string, Loader> Loaders = new(StringComparer.Ordinal);
    private static readonly ConcurrentQueue<DataType> KnownTypes = new();

    static Catalog()
    {
        BuiltInTypes.RegisterAll();
        Register(FieldStep.Id, 1, FieldStep.Load);
        Register(AssembleStep.Id, 1, AssembleStep.Load);
        Register(ConstantStep.Id, 1, ConstantStep.Load);
        Register(EstimatorsStep.Id, 1, static _ => new EstimatorsStep());
        Register(CrossTrainedStep.Id, 1, CrossTrainedStep.Load);
    }

    internal static IEnumerable<DataType> Types => KnownTypes;

    /// <summary>Adds the method that restores an <see cref="ISavable"/>, as <see cref="LoaderAttribute">[Loader]</see> does.</summary>
    /// <param name="id">The <see cref="ISavable.Id"/>.</param>
    /// <param name="version">The version of the state that is written now.</param>
    /// <param name="load">Restores the object from a state of that version or an earlier one.</param>
    public static void Register(string id, int version, Func<StateReader, ISavable> load)
    {
        ArgumentException.ThrowIfNullOrEmpty(id);
        ArgumentOutOfRangeException.ThrowIfLessThan(version, 1);
        ArgumentNullException.ThrowIfNull(load);

        // This runs in module initializers, where an exception ends the process. A clash is reported when the id is used.
        var loader = new Loader(version, load);
        Loaders.AddOrUpdate(id, loader, (_, earlier) => earlier == loader ? earlier : earlier with { IsAmbiguous = true });
    }

    internal static DataType<T>? Find<T>() => Volatile.Read(ref Registered<T>.Type);

    internal static Loader? FindLoader(string id) => Loaders.GetValueOrDefault(id);

    /// <summary>Makes a type known to <see cref="DataType.Of{T}"/> and to the loader. The first description of a type stays.</summary>
    internal static TType Register<TType>(TType type)
        where TType : DataType
    {
        if (type.TryBecomeDefault())
        {
            KnownTypes.Enqueue(type);
        }

        return type;
    }

    internal static bool TrySetDefault<T>(DataType<T> type) => Interlocked.CompareExchange(ref Registered<T>.Type, type, null) is null;

    internal sealed record Loader(int Version, Func<StateReader, ISavable> Load, bool IsAmbiguous = false);

    private static class Registered<T>
    {
        public static DataType<T>? Type;
    }
}
