namespace Weft.Avro;

/// <summary>Avro's <c>duration</c>. Its parts are independent, since neither months nor days have a fixed length.</summary>
/// <param name="Months">The number of months.</param>
/// <param name="Days">The number of days.</param>
/// <param name="Milliseconds">The number of milliseconds.</param>
public readonly record struct AvroDuration(uint Months, uint Days, uint Milliseconds);
