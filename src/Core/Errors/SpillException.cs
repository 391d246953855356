namespace Weft;

/// <summary>Training could not put its data on disk or get it back, most often because the disk is full.</summary>
public sealed class SpillException(string message, Exception? innerException = null) : WeftException(message, innerException);
