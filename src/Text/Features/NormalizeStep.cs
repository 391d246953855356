using System.Text;

namespace Weft.Text;

internal sealed class NormalizeStep(NormalizationForm form, bool stripAccents) : Transformer<string?, string>, ISavable
{
    private const string SavedId = "weft.normalizeText";

    public override string Name => stripAccents ? "StripAccents" : "Normalize";

    string ISavable.Id => SavedId;

    void ISavable.Save(StateWriter state)
    {
        state.WriteEnum("form", form);
        state.Write("stripAccents", stripAccents);
    }

    [Loader(SavedId)]
    internal static NormalizeStep Load(StateReader state) =>
        new(state.ReadEnum<NormalizationForm>("form"), state.ReadBoolean("stripAccents"));

    protected override string Transform(string? input) =>
        input is null || Ascii.IsValid(input) ? input ?? "" : UnicodeForms.Normalize(input, form, stripAccents);
}
