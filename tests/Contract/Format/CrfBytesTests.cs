namespace Weft.Contract.Tests;

public sealed class CrfBytesTests
{
    /// <summary>The bytes follow from the two .proto files: three dense tensors of doubles, and a version.</summary>
    [Test]
    public void Format1Opens()
    {
        var bytes = Convert.FromHexString(string.Concat(
            "0A1B" + "0A17" + "0802" + "120102" + "1A10" + "000000000000F03F" + "000000000000F0BF" + "7801",
            "121C" + "0A18" + "0802" + "12020201" + "1A10" + "0000000000000040" + "0000000000000840" + "7801",
            "1A2C" + "0A28" + "0802" + "12020202" + "1A20" + "000000000000E03F" + "0000000000001040",
            "0000000000001440" + "0000000000001840" + "7801",
            "7801"));
        var crf = CrfParameters.FromBytes(bytes);
        Assert.That((crf.Biases[0], crf.Biases[1], crf.Weights[0, 0], crf.Weights[1, 0]), Is.EqualTo((1.0, -1.0, 2.0, 3.0)));
        Assert.That(
            (crf.Transitions[0, 0], crf.Transitions[0, 1], crf.Transitions[1, 0], crf.Transitions[1, 1]),
            Is.EqualTo((0.5, 4.0, 5.0, 6.0)));
        Assert.That(crf.ToBytes(), Is.EqualTo(bytes));
    }
}
