namespace Weft.Generators;

/// <summary>What transformers and loaders have in common: the catalog must be able to call them.</summary>
internal static class StepMethods
{
    public static string? WhyNotCallable(IMethodSymbol method) => method switch
    {
        { MethodKind: not MethodKind.Ordinary } or { ContainingType.CanBeReferencedByName: false } =>
            "it is not an ordinary method of a type",
        { IsStatic: false } => "it is not static",
        { IsAbstract: true } or { IsVirtual: true } => "it is abstract or virtual",
        { IsGenericMethod: true } or { ContainingType.IsGenericType: true } =>
            "it or a type around it is generic, and a model file cannot name type arguments",
        _ when method.GetReach() == Reach.Hidden => "generated code cannot call it. Make it and the types around it internal or public",
        _ => method.IsRetired() ? "it is obsolete" : null,
    };
}
