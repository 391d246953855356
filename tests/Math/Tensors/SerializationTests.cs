namespace Weft.Numerics.Tests.Tensors;

public sealed class SerializationTests
{
    [Test]
    public void EachKindComesBackAsItWas([Values] Kind kind, [Values(0, 1, 13)] int size)
    {
        var (vector, matrix) = (new Samples<float>(1).Vector(kind, size).Copy(), new Samples<double>(2).Matrix(kind, 3, size));
        var (vectorAgain, matrixAgain) =
            (NumericVector.FromBytes<float>(vector.ToBytes()), NumericMatrix.FromBytes<double>(matrix.ToBytes()));
        Assert.That(vectorAgain.ActiveElements, Is.EqualTo(vector.ActiveElements));
        Assert.That(matrixAgain.ActiveElements, Is.EqualTo(matrix.ActiveElements));
        Assert.That((vectorAgain.GetType(), matrixAgain.GetType()), Is.EqualTo((vector.GetType(), matrix.GetType())));
        Assert.That(vectorAgain.Equals(vector) && matrixAgain.Equals(matrix));
        Assert.That(NumericVector.FromBytes<double>(matrix.Row(1).ToBytes()).Equals(matrix.Row(1)));
    }

    /// <summary>The bytes follow from tensor.proto. Every later version must read them.</summary>
    [TestCase("0A0F 0801 120102 1A08 0000803F 00000040 7801", "[1, 2]")]
    [TestCase("0A10 0801 120105 1A04 00000040 2203 0A0103 7801", "{3: 2} of 5")]
    [TestCase("0A21 0801 120101 1A04 00000040 2A14 09000000000000D03F 21000000000000E03F 2807 7801", "[1]")]
    public void Format1Vectors(string hex, string expected)
    {
        var bytes = Convert.FromHexString(hex.Replace(" ", "", StringComparison.Ordinal));
        var vector = NumericVector.FromBytes<float>(bytes);
        Assert.That(vector.ToString(), Is.EqualTo(expected));
        Assert.That(vector.ToBytes(), Is.EqualTo(bytes));
    }

    [Test]
    public void Format1Matrix() => Assert.That(
        NumericMatrix.FromBytes<double>(Convert.FromHexString("0A1A0802120202031A08000000000000004022080A010212030000017801")).ToString(),
        Is.EqualTo("2 × 3\n{} of 3\n{2: 2} of 3"));

    [Test]
    public void DamageIsRefusedOrGivesASoundMatrix([Values] Kind kind)
    {
        var bytes = new Samples<float>(3).Matrix(kind, 4, 3).ToBytes();
        for (var length = 0; length < bytes.Length; length++)
        {
            Assert.That(() => NumericMatrix.FromBytes<float>(bytes.AsSpan(0, length)), Throws.TypeOf<InvalidDataException>());
        }

        var random = new Random(4);
        for (var round = 0; round < 2000; round++)
        {
            byte[] changed = [.. bytes];
            changed[random.Next(changed.Length)] = (byte)random.Next(256);
            try
            {
                var matrix = NumericMatrix.FromBytes<float>(changed);
                Assert.That(matrix.Transpose().Transpose().Equals(matrix));
            }
            catch (InvalidDataException)
            {
            }
        }
    }

    [Test]
    public void AnotherTypeOrVersionIsNamed()
    {
        var bytes = new DenseVector<float>(2).ToBytes();
        Assert.That(
            () => NumericVector.FromBytes<double>(bytes), Throws.TypeOf<InvalidDataException>().With.Message.Contain("float, not double"));
        Assert.That(
            () => NumericMatrix.FromBytes<float>(bytes), Throws.TypeOf<InvalidDataException>().With.Message.Contain("[2], not a matrix"));
        bytes[^1] = 2;
        Assert.That(() => NumericVector.FromBytes<float>(bytes), Throws.TypeOf<InvalidDataException>().With.Message.Contain("version 2"));
    }
}
