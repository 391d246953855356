using System.Runtime.CompilerServices;

namespace Examples;

public static class Claims
{
    /// <summary>Checks something that a page says of its example.</summary>
    public static void Claim(bool holds, [CallerArgumentExpression(nameof(holds))] string claim = "")
    {
        if (!holds)
        {
            throw new InvalidOperationException($"It is not so that {claim}.");
        }
    }
}
