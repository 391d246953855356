namespace Weft.Numerics.Tests.Arrays;

internal static class Damage
{
    /// <summary>Every truncation is refused. A mutant is refused, or is a sound value that writes and reads back the same.</summary>
    public static void Check(byte[] bytes, Func<byte[], byte[]> rewrite)
    {
        for (var length = 0; length < bytes.Length; length++)
        {
            Assert.That(() => rewrite(bytes[..length]), Throws.TypeOf<InvalidDataException>());
        }

        var random = new Random(bytes.Length);
        for (var trial = 0; trial < 600; trial++)
        {
            var mutant = bytes.ToList();
            mutant[random.Next(mutant.Count)] = (byte)random.Next(trial % 2 == 0 ? 256 : 10);
            mutant.InsertRange(random.Next(mutant.Count), Enumerable.Repeat((byte)0xFF, trial % 5 == 0 ? random.Next(9) : 0));
            byte[] accepted;
            try
            {
                accepted = rewrite([.. mutant]);
            }
            catch (InvalidDataException)
            {
                continue;
            }

            Assert.That(rewrite(accepted), Is.EqualTo(accepted));
        }
    }
}
