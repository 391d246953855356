namespace Weft.Generators.Tests;

/// <summary>Uses generated schemas as a file reader and a pipeline do.</summary>
internal static class Rows
{
    public static T Read<T>(params (string Field, object? Value)[] values)
        where T : IStruct<T>
    {
        var names = Names<T>();
        var reader = new Reader([.. values.Select(pair => (names.IndexOf(pair.Field), pair.Value))]);
        return T.Schema.Read(ref reader);
    }

    public static List<string> Names<T>(FieldTraits with = FieldTraits.None)
        where T : IStruct<T> => [.. T.Schema.Fields.Where(field => field.Traits.HasFlag(with)).Select(field => field.Name)];

    /// <summary>Predicts with a model that has been saved and loaded.</summary>
    public static TResult Apply<T, TResult>(T row, Func<Placeholder<T>, Producer<TResult>> define)
    {
        var input = new Placeholder<T>();
        using var file = new MemoryStream();
        Model.Create(input, define(input)).Save(file);
        file.Position = 0;
        return Model.Load<T, TResult>(file).Predict(row);
    }

    private struct Reader((int Index, object? Value)[] values) : IFieldReader
    {
        private int _next;

        public int NextField() => _next < values.Length ? values[_next++].Index : -1;

        public readonly TValue Read<TValue>() => (TValue)values[_next - 1].Value!;
    }
}
