namespace Weft.Benchmarks;

/// <summary>One contender's median time and allocation for one operation, and the quality of what it made.</summary>
internal sealed record Timing(string Name, double Seconds, double Bytes, string Quality);
