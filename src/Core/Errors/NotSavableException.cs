namespace Weft;

/// <summary>Part of a step cannot be stored. The message is a clause that completes "… cannot be saved: ".</summary>
internal sealed class NotSavableException(string reason) : WeftException(reason);
