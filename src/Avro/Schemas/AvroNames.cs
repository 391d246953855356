namespace Weft.Avro;

/// <summary>Relates C# names to Avro's, which are ASCII letters, digits and underscores.</summary>
internal static class AvroNames
{
    /// <summary>A valid name: other letters are spelt by their code, so that distinct names stay distinct, and signs become _.</summary>
    public static string Valid(string name)
    {
        var valid = string.Concat(name.Select(c => char.IsAsciiLetterOrDigit(c) ? $"{c}" : char.IsAscii(c) ? "_" : $"_x{(int)c:X4}"));
        return valid is "" || char.IsAsciiDigit(valid[0]) ? $"_{valid}" : valid;
    }

    public static string Of<T>(Field<T> member) => member.StoredName ?? member.Name;

    /// <summary>
    /// The index of the name that is spelt alike, or else of the only one that differs just in case and separators, or -1.
    /// </summary>
    public static int Find(string name, IReadOnlyList<string> names)
    {
        var (valid, key) = (Valid(name), NameMatching.Key(name));
        var all = Enumerable.Range(0, names.Count);
        var exact = all.FirstOrDefault(i => names[i] == name || names[i] == valid, -1);
        return exact >= 0 ? exact : all.Where(i => NameMatching.Key(names[i]) == key).ToArray() switch
        {
            [] => -1,
            [var only] => only,
            var several => throw new DatumException(
                $"both {names[several[0]]} and {names[several[1]]} could be {name}. Say which with [Field(\"...\")]."),
        };
    }
}
