using System.Runtime.InteropServices;
using Microsoft.ML.OnnxRuntime;

namespace Weft.Onnx.Runtime;

internal static partial class Telemetry
{
    private const string Switch = "ORT_DISABLE_TELEMETRY";

    private static readonly Lazy<bool> Off = new(() =>
    {
        // The runtime reads the switch as it starts, and outside Windows .NET keeps its variables from native code.
        Environment.SetEnvironmentVariable(Switch, "1");
        if (!OperatingSystem.IsWindows())
        {
            _ = SetNativeVariable(Switch, "1", overwrite: 1);
        }

        OrtEnv.Instance().DisableTelemetryEvents();
        return true;
    });

    /// <summary>Must come before any other call into the runtime.</summary>
    public static void TurnOff() => _ = Off.Value;

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetNativeVariable(string name, string value, int overwrite);
}
