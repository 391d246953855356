namespace Weft.Learners.Tests;

internal static class Models
{
    public static Model<TInput, TResult> Reloaded<TInput, TResult>(this Model<TInput, TResult> model)
    {
        using var stream = new MemoryStream();
        model.Save(stream);
        stream.Position = 0;
        return Model.Load<TInput, TResult>(stream);
    }
}
