using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Runtime.InteropServices;

namespace Weft;

/// <summary>The scalar types of the base class library.</summary>
internal static class BuiltInTypes
{
    public static void RegisterAll()
    {
        Catalog.Register(new Text());
        Catalog.Register(new Primitive<bool>("bool"));
        Catalog.Register(new Primitive<char>("char"));
        Catalog.Register(new Primitive<sbyte>("sbyte"));
        Catalog.Register(new Primitive<byte>("byte"));
        Catalog.Register(new Primitive<short>("short"));
        Catalog.Register(new Primitive<ushort>("ushort"));
        Catalog.Register(new Primitive<int>("int"));
        Catalog.Register(new Primitive<uint>("uint"));
        Catalog.Register(new Primitive<long>("long"));
        Catalog.Register(new Primitive<ulong>("ulong"));
        Catalog.Register(new Primitive<float>("float"));
        Catalog.Register(new Primitive<double>("double"));
        Catalog.Register(new Parsable<decimal>("decimal"));
        Catalog.Register(new Primitive<Guid>("Guid"));
        Catalog.Register(new Primitive<TimeSpan>("TimeSpan", "c"));
        Catalog.Register(new Primitive<DateOnly>("DateOnly", "O"));
        Catalog.Register(new Primitive<TimeOnly>("TimeOnly", "O"));
        Catalog.Register(new Parsable<DateTimeOffset>("DateTimeOffset", "O"));
        Catalog.Register(new WallClock());
    }

    private class Parsable<T>(string name, string? format = null) : ScalarType<T>(name, name)
        where T : IParsable<T>
    {
        public override string Format(T value) =>
            value is IFormattable formattable ? formattable.ToString(format, CultureInfo.InvariantCulture) : $"{value}";

        public override bool TryParse(string text, [MaybeNullWhen(false)] out T value) =>
            T.TryParse(text, CultureInfo.InvariantCulture, out value);
    }

    /// <summary>A type without padding, so that its bytes can be hashed as they are.</summary>
    private sealed class Primitive<T>(string name, string? format = null) : Parsable<T>(name, format)
        where T : unmanaged, IParsable<T>
    {
        private protected override void HashValues(ReadOnlySpan<T> values, DataHasher hasher) => hasher.Add(MemoryMarshal.AsBytes(values));
    }

    private sealed class Text() : Parsable<string>("string")
    {
        public override string Format(string value) => value;
    }

    /// <summary>Leaves out a local time's offset, which would shift the value on a machine in another time zone.</summary>
    private sealed class WallClock() : Parsable<DateTime>("DateTime", "O")
    {
        public override string Format(DateTime value) =>
            base.Format(value.Kind == DateTimeKind.Local ? DateTime.SpecifyKind(value, DateTimeKind.Unspecified) : value);

        public override bool TryParse(string text, out DateTime value) =>
            DateTime.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.RoundtripKind, out value);
    }
}
