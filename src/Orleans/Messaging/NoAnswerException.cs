namespace Weft.Orleans;

/// <summary>A call has failed every time for minutes on end.</summary>
internal sealed class NoAnswerException(string message, Exception last) : WeftException(message, last);
