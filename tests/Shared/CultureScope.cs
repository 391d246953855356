using System.Globalization;

namespace Weft.Testing;

/// <summary>
/// Switches to a culture that writes numbers and compares text unlike the invariant one, whatever cultures the machine has.
/// </summary>
internal sealed class CultureScope : IDisposable
{
    private readonly CultureInfo _earlier = CultureInfo.CurrentCulture;

    public CultureScope()
    {
        var culture = (CultureInfo)(CultureInfo.GetCultures(CultureTypes.SpecificCultures).FirstOrDefault(c => c.Name == "tr-TR")
            ?? CultureInfo.InvariantCulture).Clone();
        culture.NumberFormat.NumberDecimalSeparator = ",";
        culture.NumberFormat.NumberGroupSeparator = ".";
        culture.NumberFormat.NegativeSign = "−";
        CultureInfo.CurrentCulture = culture;
    }

    public void Dispose() => CultureInfo.CurrentCulture = _earlier;
}
