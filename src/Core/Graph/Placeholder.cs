namespace Weft;

/// <summary>The row that a pipeline will be given: the root from which its other producers derive.</summary>
public sealed class Placeholder<T>() : Producer<T>(new Node(new InputStep<T>(), []));
