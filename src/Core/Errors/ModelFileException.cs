namespace Weft;

/// <summary>A model file is damaged, too new, or made for other types or steps than this program has.</summary>
public sealed class ModelFileException(string message, Exception? innerException = null) : WeftException(message, innerException);
