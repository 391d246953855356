using System.Buffers.Binary;
using System.IO.Hashing;
using Google.Protobuf;
using Weft.Stored;

namespace Weft.Contract.Tests;

/// <summary>Takes model files apart and puts them together from docs/model-format.md and model.proto, without Weft's code.</summary>
internal static class StoredModels
{
    public static byte[] BodyOf(byte[] file) => file[20..^8];

    public static Stored.Model Parse(byte[] file) => Stored.Model.Parser.ParseFrom(BodyOf(file));

    public static byte[] Seal(this Stored.Model model) => Seal(model.ToByteArray());

    public static byte[] Seal(byte[] body)
    {
        byte[] file = [0x89, .. "WEFT\r\n"u8, 0x1A, 1, .. new byte[11], .. body, .. new byte[8]];
        BinaryPrimitives.WriteInt64LittleEndian(file.AsSpan(12), body.Length);
        BinaryPrimitives.WriteUInt64LittleEndian(file.AsSpan(^8), XxHash3.HashToUInt64(file.AsSpan(..^8)));
        return file;
    }

    public static IEnumerable<Node> AllNodes(this Stored.Model model) => model.Graph.Nodes.Concat(model.Provenance.Pipeline.Nodes);

    /// <summary>The nodes' steps, and the parts within them.</summary>
    public static IEnumerable<Part> Parts(this IEnumerable<Node> nodes) =>
        nodes.Select(node => node.Step).Concat(nodes.Values().Select(value => value.Part)).OfType<Part>();

    /// <summary>The nodes' values at every depth.</summary>
    public static IEnumerable<Value> Values(this IEnumerable<Node> nodes) => nodes.SelectMany(node => Within(node.Step?.State));

    public static Value At(this Part part, string name) => part.State.Entries.Single(entry => entry.Name == name).Value;

    private static IEnumerable<Value> Within(State? state) => state?.Entries.SelectMany(entry => From(entry.Value)) ?? [];

    private static IEnumerable<Value> From(Value? value) =>
        value is null ? [] : [value, .. Within(value.Record ?? value.Part?.State), .. value.List?.Items.SelectMany(From) ?? []];
}
