namespace Weft.Learners;

internal static class StateReaderExtensions
{
    /// <summary>Reads exactly so many floats, none of them NaN or infinite.</summary>
    public static float[] ReadFinite(this StateReader state, string name, long length) =>
        state.ReadSingles(name, length) is var values && values.All(float.IsFinite) ? values : throw state.Invalid($"{name} is not finite");

    public static string[] ReadNames(this StateReader state, string name) =>
        state.ReadValues<string>(name) is var names && names.All(each => each is not null)
            ? names
            : throw state.Invalid($"{name} has a null");
}
