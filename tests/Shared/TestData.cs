namespace Weft.Testing;

/// <summary>The public data sets, which are not part of the repository.</summary>
internal static class TestData
{
    /// <summary>The path of a file or folder under WEFT_DATA. Skips the test when that is not set.</summary>
    public static string Find(string name)
    {
        var root = Environment.GetEnvironmentVariable("WEFT_DATA");
        if (string.IsNullOrEmpty(root))
        {
            Assert.Ignore($"Set WEFT_DATA to the folder that holds {name}.");
        }

        return Path.Combine(root, name);
    }
}
