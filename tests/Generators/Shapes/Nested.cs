#nullable enable
namespace Shapes.Nested;

public static partial class Host
{
    public static string Greet(string name)
    {
        var secret = new Placeholder<Secret>();
        return Model.Create(secret, SecretFields.Name.Of(secret)).Predict(new Secret(name, Mood.Calm));
    }

    private enum Mood { Calm }

    [Struct]
    private sealed partial record Secret(string Name, Mood Mood);
}
