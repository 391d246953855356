using System.Buffers.Text;

namespace Weft.Csv;

/// <summary>The fast path for the commonest dates: ISO 8601 to the day, the second or a fraction of it, perhaps in UTC.</summary>
internal static class IsoDate
{
    private static ReadOnlySpan<byte> RoundTripForm => "0000-00-00T00:00:00.0000000"u8;

    public static bool TryParse(ReadOnlySpan<byte> cell, out (DateTime Clock, TimeSpan? Offset) moment)
    {
        moment = default;
        var isUtc = cell is [.., (byte)'Z'];
        cell = isUtc ? cell[..^1] : cell;
        if (cell.Length is not (10 or 19 or (> 20 and <= 27)))
        {
            return false;
        }

        // Utf8Parser knows only the full form, so the digits that the cell leaves out are filled in.
        Span<byte> full = stackalloc byte[RoundTripForm.Length];
        RoundTripForm.CopyTo(full);
        cell.CopyTo(full);
        full[10] = full[10] == ' ' ? (byte)'T' : full[10];
        var parsed = Utf8Parser.TryParse(full, out DateTime clock, out _, 'O');
        moment = (clock, isUtc ? TimeSpan.Zero : null);
        return parsed;
    }
}
