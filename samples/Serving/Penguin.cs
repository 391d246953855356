using Weft;

namespace Serving;

/// <summary>A request. It needs no label, since a model binds to the fields that it reads by name and type.</summary>
[Struct]
internal sealed partial record Penguin(
    string Island, double? BillLengthMm, double? BillDepthMm, int? FlipperLengthMm, int? BodyMassG = null)
{
    /// <summary>The measurements that no penguin has. A model would answer for them all the same.</summary>
    public IEnumerable<string> ImpossibleFields()
    {
        (string Name, double? Value)[] sizes =
        [
            (nameof(BillLengthMm), BillLengthMm), (nameof(BillDepthMm), BillDepthMm),
            (nameof(FlipperLengthMm), FlipperLengthMm), (nameof(BodyMassG), BodyMassG),
        ];
        return sizes.Where(size => size.Value is { } value && !(value > 0 && double.IsFinite(value))).Select(size => size.Name);
    }
}
