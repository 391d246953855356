using System.ComponentModel;

namespace Weft;

/// <summary>What the generated <c>Equals</c>, <c>GetHashCode</c> and <c>ToString</c> of a struct call.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class StructValues
{
    /// <summary>Whether every stored field is equal. Collections compare by their contents.</summary>
    public static bool AreEqual<T>(T left, T right)
        where T : IStruct<T>
    {
        var fields = T.Schema.Fields;
        for (var i = 0; i < fields.Count; i++)
        {
            if (!fields[i].IsComputed && !fields[i].AreEqual(left, right))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A hash code that agrees with <see cref="AreEqual"/>.</summary>
    public static int HashOf<T>(T row)
        where T : IStruct<T>
    {
        var fields = T.Schema.Fields;
        var hash = default(HashCode);
        for (var i = 0; i < fields.Count; i++)
        {
            hash.Add(fields[i].IsComputed ? 0 : fields[i].HashOf(row));
        }

        return hash.ToHashCode();
    }

    /// <summary>The stored fields as text, the same in every culture: <c>User { Name = Ada, Scores = [1, 2] }</c>.</summary>
    public static string Show<T>(T row)
        where T : IStruct<T>
    {
        var fields = T.Schema.Fields.Where(field => !field.IsComputed).Select(field => $" {field.Name} = {field.Show(row)}");
        return $"{T.Schema.Name} {{{string.Join(',', fields)} }}";
    }
}
