using System.Text.Json.Serialization;

namespace Serving;

/// <param name="Species">The most probable species.</param>
/// <param name="Probabilities">The probability of each species.</param>
/// <param name="TrainedAt">Tells which model answered.</param>
internal sealed record Answer(string Species, Dictionary<string, double> Probabilities, DateTimeOffset TrainedAt);

/// <param name="TrainedAt">Tells which model is being served.</param>
/// <param name="Fault">Why the file now on disk is not, or null.</param>
internal sealed record ModelStatus(DateTimeOffset TrainedAt, string? Fault);

// Strict on purpose: by default a misspelt field is skipped, and the model would take the real one for missing.
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    AllowDuplicateProperties = false,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(Penguin))]
[JsonSerializable(typeof(Answer))]
[JsonSerializable(typeof(ModelStatus))]
[JsonSerializable(typeof(HttpValidationProblemDetails))]
[JsonSerializable(typeof(Microsoft.AspNetCore.Mvc.ProblemDetails))]
internal sealed partial class ServingJson : JsonSerializerContext;
