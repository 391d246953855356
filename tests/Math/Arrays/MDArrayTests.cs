using System.Numerics;
using System.Numerics.Tensors;
using Weft.Numerics.Tests.Tensors;

namespace Weft.Numerics.Tests.Arrays;

[TestFixture(typeof(float))]
[TestFixture(typeof(double))]
public sealed class MDArrayTests<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    [Test]
    public void ViewsAgreeWithCountingThroughTheCells([Values] Kind kind)
    {
        var (random, samples) = (new Random(1), new Samples<T>(1));
        for (var trial = 0; trial < 200; trial++)
        {
            long[] shape = [.. Enumerable.Range(0, random.Next(5)).Select(_ => random.NextInt64(1, 4))];
            var cells = Cells(shape);
            var vector = samples.Vector(kind, trial % 3 == 0 ? cells.Count : random.Next(2 * cells.Count));
            var prefix = cells[random.Next(cells.Count)][..random.Next(shape.Length + 1)];
            var half = prefix.Length / 2;
            var array = vector.AsMDArray(shape).SubarrayAt(prefix.AsSpan(0, half)).SubarrayAt(prefix.AsSpan(half));
            var inside = cells.Index().Where(cell => cell.Item.AsSpan().StartsWith(prefix)).ToList();
            var isRefused = kind == Kind.Shrinking && inside[^1].Index >= vector.Size;
            var flat = isRefused ? null : array.AsVector();

            vector.ScaleInPlace(N(3));
            T[] expected = [.. inside.Select(cell => cell.Index < vector.Size ? vector[cell.Index] : T.Zero)];
            var (tensor, restored) = (array.ToTensor(), MDArray.FromBytes<T>(array.ToBytes()));
            Assert.That(array.Shape, Is.EqualTo(shape[prefix.Length..]).And.EqualTo(restored.Shape));
            foreach (var (offset, cell) in inside.Index())
            {
                var (at, value) = (cell.Item[prefix.Length..], expected[offset]);
                var inTensor = tensor[at is [] ? [0] : Array.ConvertAll(at, index => (nint)index)];
                Assert.That(
                    new[] { array[at], array.GetAt(offset), array.GetAtUnchecked(offset), restored[at], inTensor }, Is.All.EqualTo(value));
                Assert.That(new[] { array.GetDouble(at), array.GetDoubleAt(offset) }, Is.All.EqualTo(double.CreateChecked(value)));
                Assert.That(new[] { array.GetInt64(at), array.GetInt64At(offset) }, Is.All.EqualTo(long.CreateChecked(value)));
            }

            if (flat is null)
            {
                Assert.That(array.AsVector, Throws.InvalidOperationException.With.Message.Contain("ToDense"));
                continue;
            }

            Assert.That(flat.Equals(DenseVector.Create<T>(expected)), Is.True);
            flat.MapInPlace(value => -value);
            Assert.That(inside.Select((_, offset) => array.GetAt(offset)), Is.EqualTo(expected.Select(value => -value)));
        }
    }

    [Test]
    public void WritesReachTheVector()
    {
        var vector = new DenseVector<T>(5);
        var array = vector.AsMDArray(2, 3);
        (array[0, 2], array.SubarrayAt(1, 1)[[]], array[1, 2]) = (N(1), N(2), T.Zero);
        Assert.That(array.ToString(), Is.EqualTo("[2, 3] over [0, 0, 1, 0, 2]"));
        Assert.That(array.ValueType, Is.EqualTo(typeof(T)));
        Assert.That(() => array[1, 2] = T.One, Throws.InvalidOperationException.With.Message.Contain("[2, 3]").And.Message.Contain("[5]"));
    }

    [Test]
    public void AShrinkingVectorAddsAViewOfItself()
    {
        var vector = new ShrinkingVector<T>(new DenseVector<T>(2, N(4)), ShrinkingRule.Constant(1));
        vector.IntersectAndAddInPlace(vector.AsMDArray(1, 2).SubarrayAt(0).AsVector());
        Assert.That(vector.ToArray(), Is.All.EqualTo(N(4)));
    }

    [Test]
    public void ShapesMayPassTheRangeOfAnInt()
    {
        var array = MDArray.FromBytes<T>(DenseVector.Create([N(7)]).AsMDArray(1L << 30, 1L << 31, 2).ToBytes());
        Assert.That((array.ElementCount, array[0, 0, 0], array[1, 0, 0]), Is.EqualTo((1L << 62, N(7), T.Zero)));
        Assert.That(array.SubarrayAt(1, 0).AsVector().ToArray(), Is.EqualTo([T.Zero, T.Zero]));
        Assert.That(array.AsVector, Throws.InvalidOperationException);
        Assert.That(array.ToTensor, Throws.InvalidOperationException);
    }

    [Test]
    public void MisuseIsRefused()
    {
        var vector = DenseVector.Create([T.NaN, N(Math.Pow(2, 63))]);
        var array = vector.AsMDArray(2, 3);
        Action[] misuses = [() => _ = array[0, 4], () => _ = array[-1, 0], () => _ = array[1], () => array.GetAt(6), () => array.GetAt(-1),
            () => array.SubarrayAt(2), () => array.SubarrayAt(0, 0, 0), () => array.SetAt(6, T.Zero), () => array.GetInt64At(6)];
        foreach (var misuse in misuses)
        {
            Assert.That(misuse, Throws.InstanceOf<ArgumentException>().With.Message.Contain("[2, 3]"));
        }

        foreach (var shape in new long[][] { [0], [2, -1], [1L << 32, 1L << 31], [.. Enumerable.Repeat(1L, 1025)] })
        {
            Assert.That(() => vector.AsMDArray(shape), Throws.TypeOf<ArgumentOutOfRangeException>());
        }

        Assert.That(() => array.GetInt64(0, 0), Throws.TypeOf<OverflowException>());
        Assert.That(() => array.GetInt64(0, 1), Throws.TypeOf<OverflowException>());
        Assert.That(() => MDArray.FromTensor(Tensor<T>.Empty), Throws.TypeOf<ArgumentOutOfRangeException>());
    }

    [Test]
    public void StridedAndSlicedTensorsAreReadInRowMajorOrder()
    {
        var random = new Random(2);
        T[] values = [.. Enumerable.Range(0, 60).Select(i => N(i))];
        var whole = Tensor.Create(values, [3, 4, 5]);
        Check(Tensor.Create(values, [3, 2], [20, 3]), at => (20 * at[0]) + (3 * at[1]));
        Check(Tensor.Create(values, [3, 4], [0, 1]), at => at[1]);
        Check(Tensor.Create(values, [3, 4], [1, 0]), at => at[0]);
        Check(whole.PermuteDimensions([2, 0, 1]), at => at[0] + (20 * at[1]) + (5 * at[2]));
        for (var trial = 0; trial < 100; trial++)
        {
            var (i, j, k) = (random.Next(3), random.Next(4), random.Next(5));
            Check(
                whole.Slice(i..random.Next(i + 1, 4), j..random.Next(j + 1, 5), k..random.Next(k + 1, 6)),
                at => (20 * (i + at[0])) + (5 * (j + at[1])) + k + at[2]);
        }

        static void Check(Tensor<T> tensor, Func<long[], long> expected)
        {
            long[] shape = [.. tensor.Lengths.ToArray().Select(length => (long)length)];
            var array = MDArray.FromTensor(tensor);
            Assert.That(array.Shape, Is.EqualTo(shape));
            Assert.That(array.AsVector().ToArray(), Is.EqualTo(Cells(shape).Select(at => N(expected(at)))));
        }
    }

    [Test]
    public void DamageIsRefused([Values] Kind kind) =>
        Damage.Check(new Samples<T>(3).Vector(kind, 5).AsMDArray(2, 3).ToBytes(), bytes => MDArray.FromBytes<T>(bytes).ToBytes());

    [Test]
    public void TheFormatIsFixed()
    {
        var bytes = Convert.FromHexString("1215" + "0A020102" + "120F" + "0801" + "120102" + "1A080000803F00000040" + "7801");
        Assert.That(DenseVector.Create<float>([1, 2, 3]).AsMDArray(1, 2).ToBytes(), Is.EqualTo(bytes));
        Assert.That(MDArray.FromBytes<float>(bytes).ToString(), Is.EqualTo("[1, 2] over [1, 2]"));
        Assert.That(() => MDArray.FromBytes<double>(bytes), Throws.TypeOf<InvalidDataException>());
        Assert.That(() => TensorData.FromBytes(bytes), Throws.TypeOf<InvalidDataException>());
        bytes[5] = 1;
        Assert.That(() => MDArray.FromBytes<float>(bytes), Throws.TypeOf<InvalidDataException>().With.Message.Contain("[1, 1]"));
    }

    private static T N(double value) => Samples<T>.N(value);

    private static List<long[]> Cells(long[] shape) => shape.Aggregate<long, List<long[]>>(
        [[]], (cells, size) => [.. cells.SelectMany(cell => Enumerable.Range(0, (int)size).Select(i => (long[])[.. cell, i]))]);
}
