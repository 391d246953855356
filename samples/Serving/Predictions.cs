using System.Text.Json;
using System.Text.RegularExpressions;
using Weft;
using Weft.Learners;

namespace Serving;

/// <summary>Turns a request into an answer, or into a problem that names the fields at fault.</summary>
internal static class Predictions
{
    public static async Task<IResult> AnswerAsync(HttpRequest request, Model<Penguin, Classification<string>> model)
    {
        if (!request.HasJsonContentType())
        {
            return Results.Problem("The Content-Type must be application/json.", statusCode: StatusCodes.Status415UnsupportedMediaType);
        }

        using var body = new MemoryStream();
        try
        {
            await request.Body.CopyToAsync(body, request.HttpContext.RequestAborted);
        }
        catch (BadHttpRequestException error)
        {
            return Results.Problem(error.Message, statusCode: error.StatusCode);
        }

        var json = body.GetBuffer().AsSpan(0, (int)body.Length);
        return JsonRequest.TryRead(json, ServingJson.Default.Penguin, out var penguin, out var faults)
            ? Predict(penguin, model)
            : Results.ValidationProblem(faults);
    }

    private static IResult Predict(Penguin penguin, Model<Penguin, Classification<string>> model)
    {
        if (penguin.ImpossibleFields().ToArray() is [_, ..] impossible)
        {
            return Refuse(impossible, "Expected a finite number above 0, or null if it was not measured.");
        }

        try
        {
            // Requests share the model as it is: no lock, and no pool to set up.
            var species = model.Predict(penguin);
            var probabilities = species.Labels.Zip(species.Probabilities).ToDictionary();
            return Results.Ok(new Answer(species.Label, probabilities, model.Provenance.CreatedAt));
        }
        catch (StepException refusal) when (refusal.Row is not null)
        {
            return Refuse(FieldsIn(refusal.Reason) ?? FieldsIn(refusal.Step) ?? [JsonRequest.WholeBody], $"Refused: {refusal.Reason}");
        }
    }

    // Features are named after their fields, and a step after what it was applied to.
    private static string[]? FieldsIn(string text) =>
        DataType.StructOf<Penguin>().Fields.Select(field => field.Name).Where(name => Regex.IsMatch(text, $@"\b{name}\b")).ToArray()
            is [_, ..] named ? named : null;

    private static IResult Refuse(string[] fields, string reason) =>
        Results.ValidationProblem(fields.ToDictionary(JsonNamingPolicy.CamelCase.ConvertName, _ => new[] { reason }));
}
