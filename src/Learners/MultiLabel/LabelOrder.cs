using System.Collections.ObjectModel;

namespace Weft.Learners;

/// <summary>Names of labels, each once. It is equal by value, as a trainer's settings must be.</summary>
internal sealed class LabelOrder : ReadOnlyCollection<string>
{
    private const int NamesListed = 10;

    public LabelOrder(IEnumerable<string> names, string setting)
        : base([.. names])
    {
        if (Count == 0 || this.Any(string.IsNullOrEmpty))
        {
            throw new ArgumentException($"{setting} is empty, or has a name that is null or empty. Name every label once.", setting);
        }

        if (this.CountBy(name => name).Where(name => name.Value > 1).Select(name => name.Key).ToArray() is [_, ..] repeated)
        {
            throw new ArgumentException($"{setting} repeats {Quoted(repeated)}. Name every label once.", setting);
        }
    }

    /// <summary>The index of each name among the labels, which must be the same ones.</summary>
    public int[] IndicesIn(IReadOnlyList<string> labels)
    {
        if (labels.Except(this).ToArray() is [_, ..] omitted)
        {
            throw new WeftException($"the chain's Order leaves out {Quoted(omitted)}. Name every label once.");
        }

        if (this.Except(labels).ToArray() is [_, ..] unknown)
        {
            throw new WeftException(
                $"the chain's Order has {Quoted(unknown)}, which no training row has. Remove such labels, or give them as knownLabels.");
        }

        var indices = labels.Index().ToLookup(label => label.Item, label => label.Index);
        return [.. this.SelectMany(name => indices[name])];
    }

    public override bool Equals(object? obj) => obj is LabelOrder other && this.SequenceEqual(other);

    public override int GetHashCode() => HashCode.Combine(Count, this[0]);

    public override string ToString() => $"[{string.Join(", ", this)}]";

    private static string Quoted(string[] names) =>
        string.Join(", ", names.Take(NamesListed).Select(name => $"\"{name}\""))
        + (names.Length > NamesListed ? $" and {names.Length - NamesListed} more" : "");
}
