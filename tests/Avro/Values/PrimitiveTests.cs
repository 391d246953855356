using System.Numerics;
using Avro.IO;

namespace Weft.Avro.Tests.Values;

/// <summary>The word-at-a-time paths, at every size where they change course, against Apache.Avro's bytes.</summary>
internal sealed class PrimitiveTests
{
    private static readonly DatumLimits Limits = new(MaxDepth: 1, MaxCollectionLength: 1);

    [Test]
    public void LongsOfEveryWidth()
    {
        foreach (var power in Enumerable.Range(0, 64).Select(bit => 1L << bit))
        {
            foreach (var value in new[] { power - 1, power, -power, -power - 1, (power - 1) / 3 })
            {
                Check(value, peer => peer.WriteLong(value));
            }
        }
    }

    [Test]
    public void TextOfEveryLengthWithAWideCharacterAnywhere([Values("", "é", "Ā", "😀")] string wide)
    {
        for (var length = 0; length <= 135; length++)
        {
            var ascii = string.Concat(Enumerable.Range(0, length).Select(i => (char)('!' + (i % 90))));
            foreach (var text in Enumerable.Range(0, length + 1).Select(at => ascii.Insert(at, wide)).Distinct())
            {
                Check(text, peer => peer.WriteString(text));
            }
        }
    }

    [Test]
    public void DecimalsOfEveryWidth()
    {
        foreach (var power in Enumerable.Range(0, 80).Select(bit => BigInteger.One << bit))
        {
            foreach (var digits in new[] { power - 1, power, -power, -power - 1 })
            {
                Assert.That(AvroDecimals.ReadDecimal(digits.ToByteArray(isBigEndian: true), 2), Is.EqualTo((decimal)digits / 100));
            }
        }
    }

    private static void Check<T>(T value, Action<BinaryEncoder> write)
    {
        using var stream = new MemoryStream();
        write(new BinaryEncoder(stream));
        var expected = stream.ToArray();
        var output = new DatumOutput(Limits);
        output.WritePrimitive(value);
        Assert.That(output.Written.SequenceEqual(expected), $"writing {value}");

        // At the end of a block, and before other bytes.
        foreach (var following in new[] { 0, 40 })
        {
            byte[] block = [.. expected, .. Enumerable.Repeat(byte.MaxValue, following)];
            var input = new DatumInput(Limits).Start(block, block.Length);
            Assert.That((input.ReadPrimitive<T>(), input.Remaining), Is.EqualTo((value, following)));
        }
    }
}
