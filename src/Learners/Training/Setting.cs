using System.Runtime.CompilerServices;

namespace Weft.Learners;

/// <summary>Checks a trainer's setting where it is set, under the setting's own name.</summary>
internal static class Setting
{
    public static double NotNegative(double value, [CallerMemberName] string name = "") =>
        double.IsFinite(value) && value >= 0 ? value : throw new ArgumentOutOfRangeException(
            name, value, $"{name} must be finite and 0 or more.");

    public static int AtLeast(int least, int value, [CallerMemberName] string name = "") =>
        value >= least ? value : throw new ArgumentOutOfRangeException(name, value, $"{name} must be at least {least}.");
}
