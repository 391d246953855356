using System.Runtime.CompilerServices;

namespace Weft.Learners;

/// <summary>Checks and stores the settings of the tree trainers. One that is null is not stored.</summary>
internal static class TreeSetting
{
    public static double Share(double value, [CallerMemberName] string name = "") =>
        value is > 0 and <= 1 ? value : throw new ArgumentOutOfRangeException(name, value, $"{name} must be above 0 and at most 1.");

    public static int Bins(int value, [CallerMemberName] string name = "") => value is >= 2 and <= BinnedFeature.MaxValueBins
        ? value
        : throw new ArgumentOutOfRangeException(name, value, $"{name} must be from 2 to {BinnedFeature.MaxValueBins}.");

    public static void WriteOptional(this StateWriter state, string name, int? value)
    {
        if (value is { } given)
        {
            state.Write(name, given);
        }
    }

    public static void WriteOptional(this StateWriter state, string name, double? value)
    {
        if (value is { } given)
        {
            state.Write(name, given);
        }
    }

    public static int? ReadOptionalInt32(this StateReader state, string name) => state.Has(name) ? state.ReadInt32(name) : null;

    public static double? ReadOptionalDouble(this StateReader state, string name) => state.Has(name) ? state.ReadDouble(name) : null;
}
