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

    // .NET's invariant casing leaves the dotted capital I alone, where Unicode maps it to i.
    protected override string Transform(string? input) => input?.ToLowerInvariant().Replace('\u0130', 'i') ?? "";
}
