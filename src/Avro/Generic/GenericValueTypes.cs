using Avro;
using Avro.Generic;

namespace Weft.Avro;

/// <summary>The types that <c>AvroField</c> can be saved with although no generated code has described them.</summary>
internal static class GenericValueTypes
{
    private static readonly Lazy<DataType[]> Known = new(() =>
    [
        DataType.Of<object>(), DataType.Of<GenericRecord>(), DataType.Of<GenericEnum>(), DataType.Of<GenericFixed>(),
        DataType.ArrayOf(DataType.Of<byte>()),
        .. Collections<string>(), .. Collections<object>(), .. Collections<GenericRecord>(),
        .. Values<bool>(), .. Values<int>(), .. Values<long>(), .. Values<float>(), .. Values<double>(),
        .. OrNull<decimal>(), .. OrNull<Guid>(), .. OrNull<AvroDecimal>(), .. OrNull<AvroDuration>(),
        .. OrNull<DateTime>(), .. OrNull<DateTimeOffset>(), .. OrNull<DateOnly>(), .. OrNull<TimeOnly>(), .. OrNull<TimeSpan>(),
    ]);

    public static DataType<T> Describe<T>() => Known.Value.OfType<DataType<T>>().FirstOrDefault() ?? DataType.Of<T>();

    public static DataType? Find(string fullName) => Known.Value.FirstOrDefault(type => type.FullName == fullName);

    private static DataType[] Values<T>()
        where T : struct => [.. OrNull<T>(), .. Collections<T>()];

    private static DataType[] OrNull<T>()
        where T : struct => [DataType.Of<T>(), DataType.NullableOf(DataType.Of<T>())];

    private static DataType[] Collections<T>()
    {
        var (item, key, nullable) = (DataType.Of<T>(), DataType.Of<string>(), default(T) is null);
        return
        [
            DataType.ArrayOf(item, nullable),
            DataType.ListOf<IList<T>, T>(item, items => items, nullable),
            DataType.ListOf<IReadOnlyList<T>, T>(item, items => items, nullable),
            DataType.ListOf<List<T>, T>(item, items => [.. items], nullable),
            DataType.MapOf<Dictionary<string, T>, string, T>(key, item, entries => entries, nullable),
            DataType.MapOf<IDictionary<string, T>, string, T>(key, item, entries => entries, nullable),
        ];
    }
}
