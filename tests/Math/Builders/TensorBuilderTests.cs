using Weft.Numerics.Tests.Arrays;
using Kind = Weft.Numerics.TensorColumnType;

namespace Weft.Numerics.Tests.Builders;

public sealed class TensorBuilderTests
{
    private static readonly Kind[] AllTypes = Enum.GetValues<Kind>();

    // The values of each type in ascending order, so that the naive sort compares their positions.
    private static readonly Array[] Ascending =
    [
        new[] { int.MinValue, 0, int.MaxValue },
        new[] { long.MinValue, 0, long.MaxValue },
        new[] { float.NaN, -1, 0.5f },
        new[] { double.NaN, double.NegativeInfinity, 1e300 },
        new[] { false, true },
        new[] { "", "Z", "a", "a\0", "😀" },
        new byte[][] { [], [1], [1, 0], [200] },
    ];

    private static readonly object[] Blanks = [0, 0L, 0f, 0.0, false, "", Array.Empty<byte>()];

    [Test]
    public void UniversalAgreesWithAListOfRows([Values] bool sort)
    {
        var random = new Random(1);
        for (var trial = 0; trial < 150; trial++)
        {
            var types = random.GetItems(AllTypes, random.Next(1, 5));
            int[][] ranks = [.. Enumerable.Range(0, random.Next(40)).Select(_ => types.Select(type => Rank(random, type)).ToArray())];
            var (builder, copier) = (new UniversalTensorBuilder(types), new UniversalTensorBuilder(types));
            builder.Start(random.Next(10));
            Array.ForEach(ranks, row => Add(builder, Values(row)));
            var data = builder.Build(sort);
            Add(builder.Start(), [.. types.Select(type => Blanks[(int)type])]);

            var expected = ranks.OrderBy(row => sort ? string.Concat(row[..^1]) : "", StringComparer.Ordinal).Select(Values).ToList();
            Assert.That(Rows(data), Is.EqualTo(expected));
            Assert.That(Rows(TensorData.FromBytes(data.ToBytes())), Is.EqualTo(expected));
            Assert.That(builder.Build().RowCount, Is.EqualTo(1));
            data.ToList().ForEach(row => copier.CopyLeftColumns(row, types.Length).Append());
            Array[] columns = [.. types.Select((type, column) => ArrayOf(type, [.. ranks.Select(row => Values(row)[column])]))];
            foreach (var same in new[] { copier.Build(sort: false), builder.BuildFrom(columns, sort),
                TensorData.FromBytes(data.ToBytes()) })
            {
                Assert.That((same.Equals(data), same.GetHashCode()), Is.EqualTo((true, data.GetHashCode())));
            }

            object[] Values(int[] row) => [.. row.Select((rank, column) => Ascending[(int)types[column]].GetValue(rank)!)];
        }
    }

    [Test]
    public void DenseAgreesWithAListOfCells([Values] Kind type)
    {
        var random = new Random(2);
        for (var trial = 0; trial < 40; trial++)
        {
            var shape = random.GetItems([0, 1, 2, 2, 3, 3], random.Next(4));
            var cells = shape.Aggregate<int, List<object[]>>(
                [[]], (rows, size) => [.. rows.SelectMany(row => Enumerable.Range(0, size).Select(i => (object[])[.. row, i]))]);
            List<object[]> blank = [.. cells.Select(cell => (object[])[.. cell, Blanks[(int)type]])];
            var (builder, expected) = (new DenseTensorBuilder(type, shape), blank.ToList());
            var before = builder.Build();
            foreach (var cell in cells.Select(_ => random.Next(cells.Count)))
            {
                Add(builder, expected[cell] = [.. cells[cell], Ascending[(int)type].GetValue(Rank(random, type))!]);
            }

            var data = builder.Build();
            Assert.That(Rows(builder.Start().Build()), Is.EqualTo(blank).And.EqualTo(Rows(before)));
            Assert.That(Rows(data), Is.EqualTo(expected).And.EqualTo(Rows(TensorData.FromBytes(data.ToBytes()))));
            data.ToList().ForEach(row => builder.CopyLeftColumns(row, data.ColumnCount).Append());
            Assert.That(Rows(builder.Build()), Is.EqualTo(expected));
        }
    }

    [Test]
    public void BulkBuildingInfersOneSize()
    {
        var builder = new DenseTensorBuilder(Kind.Int64, 2, DenseTensorBuilder.UnknownSize);
        var data = builder.BuildFrom<long>([1, 2, 3, 4, 5, 6]);
        Assert.That(data.ToString(), Is.EqualTo("(Int32, Int32, Int64) × [2, 3]"));
        Assert.That(Rows(data)[3], Is.EqualTo([1, 0, 4]));
        Assert.That(data.Equals(builder.BuildFrom<long>([1, 2, 3, 4, 5, 7])), Is.False);
        Assert.That(() => builder.BuildFrom<long>([1, 2, 3]), Throws.ArgumentException.With.Message.Contain("[2, -1] and [3]"));
        Assert.That(() => builder.BuildFrom([1, 2]), Throws.ArgumentException.With.Message.Contain("Column 2 holds Int64, not Int32"));
        Assert.That(() => builder.Build(), Throws.InvalidOperationException.With.Message.Contain("BuildFrom"));
        foreach (var shape in new int[][] { [-1, -1], [-2], [0, -1], [65536, 65536], [0, 65536, 65536] })
        {
            Assert.That(() => new DenseTensorBuilder(Kind.Single, shape), Throws.InstanceOf<ArgumentException>());
        }
    }

    [Test]
    public void ColumnsAreCopiedInPlaceOrGathered()
    {
        var (left, right) = (Triple().BuildFrom([new[] { 1 }, new[] { 2 }, new[] { 3 }]).GetCursor(),
            new DenseTensorBuilder(Kind.Int32, 1).BuildFrom([9]).GetCursor());
        var data = Triple().CopyColumns(left, [2, 0]).SetInt32(1, 7).Append()
            .GatherColumns(left, [2, 0, 0]).Append()
            .CopyColumns(left, right, [2, 1, 0], leftCount: 1).Append()
            .GatherColumns(left, right, [4, 2, 3]).Append()
            .CopyLeftColumns(left, 2).CopyColumn(right, 1, 2).Append().Build(sort: false);
        Assert.That(Rows(data).Select(row => string.Concat(row)), Is.EqualTo(["173", "311", "109", "930", "129"]));
        Assert.That(() => Triple().GatherColumns(left, right, [5]), Throws.TypeOf<ArgumentOutOfRangeException>());

        static UniversalTensorBuilder Triple() => new(Kind.Int32, Kind.Int32, Kind.Int32);
    }

    [Test]
    public void CursorsMoveOnTheirOwn()
    {
        var cursor = new DenseTensorBuilder(Kind.String, 2).BuildFrom(["a", "b"]).GetCursor();
        cursor.Next();
        var copy = cursor.Copy();
        cursor.Next();
        Assert.That(() => cursor.GetInt32(0), Throws.InvalidOperationException);
        cursor.Start();
        Assert.That((cursor.GetString(1), copy.GetString(1)), Is.EqualTo(("a", "b")));
    }

    [Test]
    public void BytesAreNotSharedWithTheCaller()
    {
        byte[] bytes = [1];
        var builder = new DenseTensorBuilder(Kind.Bytes);
        TensorData[] built = [builder.SetBytes(0, bytes).Append().Build(), builder.BuildFrom([bytes])];
        bytes[0] = ((byte[])built[0].GetCursor().GetValue(0))[0] = 2;
        Assert.That(built.Select(data => data.GetCursor().GetBytes(0)[0]), Is.All.EqualTo(1));
    }

    [Test]
    public void MisuseNamesTheColumnAndItsType()
    {
        var row = Builder().SetInt32(0, 0).SetString(1, "").Append().Build().GetCursor();
        Action[] misuses = [() => Builder().SetSingle(1, 0), () => Builder().SetString(1, null!), () => Builder().SetValue(1, 1m),
            () => Builder().SetInt32(0, 0).Append(), () => Builder().SetString(1, "").Build(), () => row.GetInt32(1),
            () => Builder().CopyColumn(row, 0, 1), () => Builder().BuildFrom([new int[1], new string[1]]),
            () => Builder().BuildFrom([new int[1], new object[1]]), () =>
                Builder().SetInt32(0, 0).SetString(1, "\ud800").Append().Build().ToBytes()];
        foreach (var misuse in misuses)
        {
            Assert.That(misuse, Throws.Exception.With.Message.Match(@"^Column 1 (holds |\()String"));
        }

        Assert.That(
            () => Builder().BuildFrom([new int[1], new[] { "", "" }]), Throws.ArgumentException.With.Message.Contain("[1] and [2]"));
        Assert.That(() => Add(new DenseTensorBuilder(Kind.Int32, 2, 3), [1, -1, 0]), Throws.Exception.With.Message.Contain("[2, 3]"));
        Assert.That(() => Add(new DenseTensorBuilder(Kind.Int32, 2, 3), [0, 3, 0]), Throws.Exception.With.Message.Contain("Column 1"));

        static UniversalTensorBuilder Builder() => new(Kind.Int32, Kind.String);
    }

    [Test]
    public void TypedPathsAllocateNothing()
    {
        var cursor = new DenseTensorBuilder(Kind.Double, 100).Build().GetCursor();
        var builder = new UniversalTensorBuilder(Kind.Int32, Kind.Double).Start(400);
        Work();
        var before = GC.GetAllocatedBytesForCurrentThread();
        Work();
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);

        void Work()
        {
            for (cursor.Start(); cursor.IsValid; cursor.Next())
            {
                builder.SetInt32(0, cursor.GetInt32(0)).SetDouble(1, cursor.GetDouble(1)).Append().CopyLeftColumns(cursor, 2).Append();
            }
        }
    }

    [Test]
    public void TheFormatIsFixedAndDamageIsRefused()
    {
        var builder = new UniversalTensorBuilder(AllTypes);
        Add(builder, [1, 2L, 1f, 1.0, true, "é", new byte[] { 255 }]);
        Check(builder.Build(), "1A46" + "12080801120401000000" + "120C080212080200000000000000" + "1208080312040000803F"
            + "120C08041208000000000000F03F" + "12050805120101" + "120608061A02C3A9" + "120508071A01FF" + "7801");
        Check(new DenseTensorBuilder(Kind.Boolean, 2).BuildFrom([true, false]), "1A0D" + "0A030A0102" + "1206080512020100" + "7801");

        static void Check(TensorData data, string hex)
        {
            Assert.That(Convert.ToHexString(data.ToBytes()), Is.EqualTo(hex));
            Assert.That(TensorData.FromBytes(Convert.FromHexString(hex)).Equals(data), Is.True);
            Damage.Check(data.ToBytes(), bytes => TensorData.FromBytes(bytes).ToBytes());
        }
    }

    [TestCase("1A0D0A070A0580A8D6B907120208067801", "[2000000000]")]
    [TestCase("1A07120508051201027801", "Boolean")]
    [TestCase("1A07120508061A01FF7801", "String")]
    [TestCase("1A0B12050805120101120208057801", "column 1 has 0 rows")]
    [TestCase("1A007801", "no value column")]
    public void InconsistentDataIsRefusedInLittleMemory(string hex, string reason)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.That(
            () => TensorData.FromBytes(Convert.FromHexString(hex)), Throws.TypeOf<InvalidDataException>().With.Message.Contain(reason));
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(10_000_000));
    }

    private static int Rank(Random random, Kind type) => random.Next(Ascending[(int)type].Length);

    private static Array ArrayOf(Kind type, object[] values)
    {
        var array = Array.CreateInstance(Blanks[(int)type].GetType(), values.Length);
        Array.Copy(values, array, values.Length);
        return array;
    }

    private static void Add(TensorBuilder builder, object[] row) =>
        row.Index().Aggregate(builder, (same, cell) => same.SetValue(cell.Index, cell.Item)).Append();

    private static List<object[]> Rows(TensorData data) => [.. data.Select(row => data.ColumnTypes.Select((type, column) => type switch
    {
        Kind.Int32 => row.GetInt32(column),
        Kind.Int64 => row.GetInt64(column),
        Kind.Single => row.GetSingle(column),
        Kind.Double => row.GetDouble(column),
        Kind.Boolean => row.GetBoolean(column),
        Kind.String => row.GetString(column),
        _ => (object)row.GetBytes(column).ToArray(),
    }).ToArray())];
}
