namespace Weft.Onnx;

/// <summary>ONNX cannot express something exactly. An exporter throws this, with the reason, to refuse its step.</summary>
public sealed class OnnxExportException(string message, Exception? innerException = null) : WeftException(message, innerException);
