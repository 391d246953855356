namespace Weft;

/// <summary>The base of the errors that Weft raises over data, pipelines and files.</summary>
public class WeftException(string message, Exception? innerException = null) : Exception(message, innerException);
