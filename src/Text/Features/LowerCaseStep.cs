using System.Text;

namespace Weft.Text;

internal sealed class LowerCaseStep : Transformer<string?, string>, ISavable
{
    private const string SavedId = "weft.lowerCase";

    public override string Name => "LowerCase";

    string ISavable.Id => SavedId;

    void ISavable.Save(StateWriter state)
    {
    }

    [Loader(SavedId)]
    internal static LowerCaseStep Load(StateReader _) => new();

    protected override string Transform(string? input) =>
        input is null || Ascii.IsValid(input) ? input?.ToLowerInvariant() ?? "" : string.Create(input.Length, input, Unicode.Lower);

    // Beyond ASCII, .NET's casing depends on the machine's ICU.
    private static class Unicode
    {
        private static readonly Dictionary<int, Rune> LowerCases =
            TokenizerTables.LowerCasePairs.ToArray().Chunk(2).ToDictionary(pair => pair[0], pair => new Rune(pair[1]));

        public static void Lower(Span<char> result, string text)
        {
            text.CopyTo(result);
            for (var i = 0; i < text.Length; i++)
            {
                if (LowerCases.TryGetValue(CodePoints.At(text, i), out var lower))
                {
                    lower.EncodeToUtf16(result[i..]);
                }
            }
        }
    }
}
