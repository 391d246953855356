namespace Weft.Learners;

/// <summary>One of Weft's distances, or the user's, which takes its place.</summary>
internal readonly record struct ChosenDistance(KMeansDistance Standard, IDistance? Custom)
{
    private const string CustomName = "customDistance";

    /// <summary>Which of Weft's distances is used, if any.</summary>
    public KMeansDistance? Kind => Custom is null ? Standard : null;

    public static ChosenDistance Load(StateReader state) =>
        new(state.ReadEnum<KMeansDistance>("distance"), state.Has(CustomName) ? state.ReadPart<IDistance>(CustomName) : null);

    public void Save(StateWriter state)
    {
        state.WriteEnum("distance", Standard);
        if (Custom is not null)
        {
            state.WritePart(CustomName, Custom);
        }
    }
}
