using System.Numerics;
using Avro.IO;
using Weft.Avro.Tests.Files;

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
    public void ShiftingJoinsTheBitsThatAProcessorWouldExtract()
    {
        foreach (var bit in Enumerable.Range(0, 64))
        {
            Assert.That(Varint.JoinSevens(1UL << bit), Is.EqualTo(bit % 8 == 7 ? 0 : 1UL << (bit - (bit / 8))));
        }
    }

    [Test]
    public void OptionalNumbersWithNullInEitherBranch([Values(0, 1)] int nullBranch)
    {
        foreach (var value in Enumerable.Range(0, 64).SelectMany(bit => new[] { (1L << bit) - 1, -1L << bit }))
        {
            CheckOptional(value, nullBranch, peer => peer.WriteLong(value));
            CheckOptional((int)value, nullBranch, peer => peer.WriteInt((int)value));
            CheckOptional(value / 3.0, nullBranch, peer => peer.WriteDouble(value / 3.0));
            CheckOptional(value / 3f, nullBranch, peer => peer.WriteFloat(value / 3f));
        }
    }

    [TestCase(new byte[] { 4, 0 }, "2 cannot be a branch")]
    [TestCase(new byte[] { 1, 0 }, "-1 cannot be a branch")]
    [TestCase(new byte[] { 2, 0x80, 0x80, 0x80, 0x80, 0x10 }, "2147483648 cannot be an int")]
    public void BadOptionalNumbersAreRefused(byte[] bytes, string expected)
    {
        var input = new DatumInput(Limits).Start([.. bytes, .. new byte[20]], bytes.Length + 20);
        Assert.That(() => input.ReadOptionalNumber<int?>(nullBranch: 0), Throws.TypeOf<DatumException>().With.Message.Contains(expected));
    }

    [Test]
    public void NothingIsReadFromBeyondTheBlock()
    {
        AssertEveryCutIsRefused([0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 1], input => input.ReadLong());
        AssertEveryCutIsRefused(new byte[8], input => input.ReadDouble());
        AssertEveryCutIsRefused(new byte[4], input => input.ReadSingle());
        AssertEveryCutIsRefused([1], input => input.ReadBoolean());
        AssertEveryCutIsRefused([2, .. new byte[8]], input => input.ReadOptionalNumber<double?>(nullBranch: 0));
        AssertEveryCutIsRefused([126, .. new byte[63]], input => input.ReadString());
    }

    [Test]
    public void BadTextIsRefusedEachTime()
    {
        var earlier = new RepeatedTexts();
        byte[] block = [4, (byte)'a', 0xFF, .. new byte[70]];
        for (var i = 0; i < 2; i++)
        {
            Assert.That(() => new DatumInput(Limits).Start(block, block.Length).ReadString(earlier), Throws.TypeOf<DatumException>());
        }
    }

    [TestCase("timestamp-millis", 10_000)]
    [TestCase("local-timestamp-micros", 10)]
    public void TimestampsReachTheEndsOfTheCalendarAndNoFurther(string unit, long ticksEach)
    {
        var epoch = DateTime.UnixEpoch.Ticks;
        var (least, most) = (-epoch / ticksEach, (DateTime.MaxValue.Ticks - epoch) / ticksEach);
        foreach (var count in new[] { least, -1, 0, most - 1, most })
        {
            Assert.That(Read(count).Ticks, Is.EqualTo(epoch + (count * ticksEach)));
            Assert.That(Read(count).Kind, Is.EqualTo(unit is ['l', ..] ? DateTimeKind.Unspecified : DateTimeKind.Utc));
        }

        foreach (var count in new[] { long.MinValue, least - 1, most + 1, long.MaxValue })
        {
            Assert.That(() => Read(count), Throws.TypeOf<AvroException>().With.Message.Contains("outside the range"));
        }

        DateTime Read(long count)
        {
            var (schema, bytes) = ($$"""{"type": "long", "logicalType": "{{unit}}"}""", Encoded(peer => peer.WriteLong(count)));
            return Sample.Reader<DateTime>(Sample.Framed(schema, "null", null, (1, bytes.Length, bytes))).Single();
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

    private static byte[] Encoded(Action<BinaryEncoder> write)
    {
        using var stream = new MemoryStream();
        write(new BinaryEncoder(stream));
        return stream.ToArray();
    }

    private static void AssertEveryCutIsRefused<T>(byte[] value, Func<DatumInput, T> read)
    {
        foreach (var length in Enumerable.Range(0, value.Length))
        {
            var input = new DatumInput(Limits).Start([.. value, .. new byte[70]], length);
            Assert.That(() => read(input), Throws.TypeOf<DatumException>().With.Message.Contains("past the end"));
        }
    }

    private static void CheckOptional<T>(T value, int nullBranch, Action<BinaryEncoder> write)
        where T : struct
    {
        foreach (var following in new[] { 0, 20 })
        {
            byte[] block =
                [(byte)(2 * nullBranch), (byte)(2 - (2 * nullBranch)), .. Encoded(write), .. Enumerable.Repeat(byte.MaxValue, following)];
            var input = new DatumInput(Limits).Start(block, block.Length);
            var (absent, present) = (input.ReadOptionalNumber<T?>(nullBranch), input.ReadOptionalNumber<T?>(nullBranch));
            Assert.That((absent, absent.GetValueOrDefault()), Is.EqualTo((default(T?), default(T))));
            Assert.That((present, input.Remaining), Is.EqualTo(((T?)value, following)));
        }
    }

    private static void Check<T>(T value, Action<BinaryEncoder> write)
    {
        var expected = Encoded(write);
        var output = new DatumOutput(Limits);
        output.WritePrimitive(value);
        Assert.That(output.Written.SequenceEqual(expected), $"writing {value}");

        // At the end of a block, and before other bytes.
        foreach (var following in new[] { 0, 70 })
        {
            byte[] block = [.. expected, .. Enumerable.Repeat(byte.MaxValue, following)];
            var input = new DatumInput(Limits).Start(block, block.Length);
            Assert.That((input.ReadPrimitive<T>(), input.Remaining), Is.EqualTo((value, following)));
        }
    }
}
