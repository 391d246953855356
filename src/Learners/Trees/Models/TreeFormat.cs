namespace Weft.Learners;

/// <summary>A tree as bytes: its nodes in breadth-first order, which needs no links and so cannot hold a cycle.</summary>
/// <remarks>
/// Integers take seven bits a byte. A split is 1 + 2 × feature + (1 if missing goes right), then its threshold and gain as floats.
/// A leaf is 0, its weight, the count of its values, and for each the output and the value. A weight or a value is twice a whole
/// number, or 1 and a float, or 3 and a double.
/// </remarks>
internal static class TreeFormat
{
    private const int FloatFollows = 1;
    private const int DoubleFollows = 3;

    public static byte[] Write(Tree tree)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        foreach (var node in tree.Nodes)
        {
            if (!node.IsLeaf)
            {
                writer.Write7BitEncodedInt64(1 + (2L * node.Feature) + (node.MissingGoesRight ? 1 : 0));
                writer.Write(node.Threshold);
                writer.Write(node.Gain);
                continue;
            }

            writer.Write7BitEncodedInt64(0);
            WriteNumber(writer, node.Weight);
            writer.Write7BitEncodedInt(tree.LeafStarts[node.Link + 1] - tree.LeafStarts[node.Link]);
            for (var i = tree.LeafStarts[node.Link]; i < tree.LeafStarts[node.Link + 1]; i++)
            {
                writer.Write7BitEncodedInt(tree.LeafOutputs[i]);
                WriteNumber(writer, tree.LeafValues[i]);
            }
        }

        return stream.ToArray();
    }

    /// <exception cref="InvalidDataException">The bytes are no such tree. The message is a clause that says why.</exception>
    public static Tree Read(byte[] bytes, int features, int outputs, bool givesProbabilities)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        var tree = new TreeBuilder();
        try
        {
            for (var node = 0; node < tree.NodeCount; node++)
            {
                if (reader.Read7BitEncodedInt64() is not 0 and var tag)
                {
                    var (threshold, gain) = (reader.ReadSingle(), reader.ReadSingle());
                    Require(tag > 0 && (tag - 1) / 2 < features, "a split is on a feature that does not exist");
                    Require(!float.IsNaN(threshold) && float.IsFinite(gain) && gain >= 0, "a split's threshold or gain is invalid");
                    tree.Split(node, (int)((tag - 1) / 2), threshold, tag % 2 == 0, gain);
                }
                else
                {
                    ReadLeaf(reader, tree, node, outputs, givesProbabilities);
                }
            }
        }
        catch (Exception error) when (error is EndOfStreamException or FormatException)
        {
            throw new InvalidDataException("a tree is cut short or garbled", error);
        }

        Require(reader.BaseStream.Position == bytes.Length, "there is more after the end of a tree");
        return tree.Build();
    }

    private static void ReadLeaf(BinaryReader reader, TreeBuilder tree, int node, int outputs, bool givesProbabilities)
    {
        var (weight, count) = (ReadNumber(reader), reader.Read7BitEncodedInt());
        Require(weight >= 0 && (givesProbabilities ? count > 0 : count == outputs), "a leaf's weight or size is invalid");
        tree.Leaf(node, weight);
        var (previous, sum) = (-1, 0.0);
        for (var i = 0; i < count; i++)
        {
            var (output, value) = (reader.Read7BitEncodedInt(), ReadNumber(reader));
            Require(output > previous && output < outputs, "a leaf's outputs are out of order or do not exist");
            Require(!givesProbabilities || value is >= 0 and <= 1, "a leaf's probability is out of range");
            tree.AddValue(previous = output, value);
            sum += value;
        }

        Require(!givesProbabilities || Math.Abs(sum - 1) < 1e-6, "a leaf's probabilities do not sum to 1");
    }

    private static void WriteNumber(BinaryWriter writer, double number)
    {
        if (double.IsInteger(number) && double.IsPositive(number) && number <= int.MaxValue)
        {
            writer.Write7BitEncodedInt64(2 * (long)number);
        }
        else if ((float)number == number)
        {
            writer.Write7BitEncodedInt64(FloatFollows);
            writer.Write((float)number);
        }
        else
        {
            writer.Write7BitEncodedInt64(DoubleFollows);
            writer.Write(number);
        }
    }

    private static double ReadNumber(BinaryReader reader)
    {
        var number = reader.Read7BitEncodedInt64() switch
        {
            FloatFollows => reader.ReadSingle(),
            DoubleFollows => reader.ReadDouble(),
            >= 0 and var twice when twice % 2 == 0 => twice / 2,
            _ => double.NaN,
        };
        Require(double.IsFinite(number), "a leaf's weight or value is not finite");
        return number;
    }

    private static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InvalidDataException(otherwise);
        }
    }
}
