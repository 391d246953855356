namespace Weft.Onnx;

/// <summary>An operator, with what a use of it is checked against. <see cref="OnnxOperators"/> has the common ones.</summary>
public sealed class OnnxOperator
{
    private readonly string[] _attributes;
    private readonly string[] _required;

    /// <summary>Describes an operator.</summary>
    /// <param name="name">Its name in ONNX.</param>
    /// <param name="inputs">How many inputs it takes.</param>
    /// <param name="outputs">How many outputs it gives.</param>
    /// <param name="attributes">The names of all its attributes.</param>
    /// <param name="requiredAttributes">Those that must be given.</param>
    /// <param name="domain">Empty, or <c>ai.onnx.ml</c>.</param>
    public OnnxOperator(
        string name, (int Least, int Most) inputs, (int Least, int Most) outputs,
        IEnumerable<string>? attributes = null, IEnumerable<string>? requiredAttributes = null, string domain = "")
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        Domain = domain is "" or OnnxOperators.MachineLearningDomain
            ? domain
            : throw new ArgumentException($"The domain must be empty or {OnnxOperators.MachineLearningDomain}.", nameof(domain));
        (Name, Inputs, Outputs, _required) = (name, inputs, outputs, [.. requiredAttributes ?? []]);
        _attributes = [.. (attributes ?? []).Union(_required)];
    }

    /// <summary>Its name in ONNX.</summary>
    public string Name { get; }

    /// <summary>The set of operators that it belongs to. The standard one's name is empty.</summary>
    public string Domain { get; }

    internal (int Least, int Most) Inputs { get; }

    internal (int Least, int Most) Outputs { get; }

    /// <summary>The kind of each attribute in ONNX's words, where that is known.</summary>
    internal Dictionary<string, string> Kinds { get; init; } = [];

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal void Check(int inputs, int outputs, OnnxAttribute[] attributes)
    {
        var fault = CountFault("inputs", inputs, Inputs) ?? CountFault("outputs", outputs, Outputs)
            ?? attributes.Select(AttributeFault).FirstOrDefault(found => found is not null)
            ?? attributes.CountBy(each => each.Name).Where(each => each.Value > 1).Select(each => $"is given {each.Key} twice")
                .FirstOrDefault()
            ?? _required.Except(attributes.Select(each => each.Name)).Select(name => $"needs the attribute {name}").FirstOrDefault();
        if (fault is not null)
        {
            throw new ArgumentException($"{Name} {fault}.");
        }
    }

    private static string? CountFault(string what, int count, (int Least, int Most) allowed) => allowed switch
    {
        var (least, most) when count >= least && count <= most => null,
        (var least, int.MaxValue) => $"has {least} or more {what}, not {count}",
        var (least, most) => $"has {(least == most ? least : $"{least} to {most}")} {what}, not {count}",
    };

    private string? AttributeFault(OnnxAttribute attribute)
    {
        var given = attribute.Stored.Type.ToString().ToLowerInvariant();
        return !_attributes.Contains(attribute.Name)
            ? $"has no attribute {attribute.Name}. It has {(_attributes.Length == 0 ? "none" : string.Join(", ", _attributes))}"
            : Kinds.GetValueOrDefault(attribute.Name, given) is var kind && kind != given
                ? $"takes {attribute.Name} as {kind}, not as {given}"
            : null;
    }
}
