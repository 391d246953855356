using System.Reflection;
using System.Runtime.Loader;

namespace Weft.Avro.Tests;

/// <summary>Compiles what avrogen writes into programs, and runs them.</summary>
public class AvrogenTests
{
    private const string Program = """
        using System.IO; using Avro.File; using Avro.Specific; using Weft.Avro; using SPACE;
        public static class Program
        {
            public static string Run(string folder)
            {
                var (apache, weft) = (Path.Combine(folder, "apache.avro"), Path.Combine(folder, "weft.avro"));
                var customer = new Customer { name = "Ada", address = new() { city = "Oslo" } };
                var row = new ROW(
                    7, customer, Status.@default, null, new Digest { Value = [1, 2] }, new List<PLACES.Address> { customer.address },
                    new Dictionary<string, IList<int?>>(), new Card { last_digits = 1234 },
                    new Order { id = 6, customer = customer, digest = new(), stops = new List<PLACES.Address>(),
                        counts = new Dictionary<string, IList<int?>> { ["a"] = new List<int?> { 1, null } }, payment = 5L });
                using (var file = DataFileWriter<Order>.OpenWriter(new SpecificWriter<Order>(row.Schema), apache)) file.Append(row);
                using (var file = new AvroWriter<ROW>(weft)) file.Write(new AvroReader<ROW>(apache).Single());
                using var reader = DataFileReader<Order>.OpenReader(
                    File.OpenRead(weft), row.Schema, (w, r) => new SpecificReader<Order>(w, r));
                var back = reader.Next();

                var order = new Placeholder<ROW>();
                var copy = ROW.Assemble(
                    id: order.id, customer: order.replaces.customer, status: order.status, digest: order.digest, stops: order.stops,
                    counts: order.counts);
                var model = Path.Combine(folder, "model.weft");
                Model.Create(order, copy.customer.address.city).Save(model);
                var city = Model.Load<ROW, string>(model).PredictAll(new AvroReader<ROW>(weft)).Single();
                var fields = DataType.StructOf<ROW>().Fields.Select(field => field.StoredName ?? $"({field.Name})");
                return $"{city} {back.status} {back.digest.Value[1]} {back.stops[0].city} {((Card)back.payment).last_digits} "
                    + $"{back.replaces.counts["a"][0]} {back.replaces.payment} {string.Join(',', fields)}";
            }
        }
        """;

    private const string Describe = """
        using Weft.Avro; using SPACE;
        public static class Program
        {
            public static string Run(string folder)
            {
                var order = new Placeholder<ROW>();
                var path = System.IO.Path.Combine(folder, "model.weft");
                Model.Create(order, order.replaces.customer.address.city).Save(path);
                var row = new ROW { replaces = new() { customer = new() { address = new() { city = "Oslo" } } } };
                var schema = (IAvroSchema)DataType.StructOf<ROW>();
                var names = new[] { "Card", "Status", "Digest", "Nothing" }.Select(name => schema.FindNamed($"SPACE.{name}")?.Name ?? "-");
                var address = (IAvroSchema)schema.FindNamed("PLACES.Address")!;
                return $"{Model.Load<ROW, string>(path).Predict(row)} {string.Join(',', names)} "
                    + $"{Avro.Schema.Parse(schema.Json).Equals(row.Schema)} {Avro.Schema.Parse(address.Json).Name}";
            }
        }
        """;

    private static readonly string Schema = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Schemas", "order.avsc"));

    public enum Marking
    {
        PartialFile,
        Subclass,
        SubclassInAnotherAssembly,
        PartialFileInAnotherAssembly,
    }

    [Test]
    public void A_marked_class_is_read_written_assembled_saved_and_loaded([Values] Marking marking, [Values] bool isRemapped) =>
        Assert.That(
            Run(Program, $"Files{marking}{isRemapped}", marking, isRemapped),
            Is.EqualTo("Oslo default 2 Oslo 1234 1 5 id,customer,status,earlier,digest,stops,counts,payment,replaces,(Twice)"));

    [Test]
    public void Its_schema_leads_to_every_named_type([Values] Marking marking) =>
        Assert.That(Run(Describe, $"Names{marking}", marking, isRemapped: true), Is.EqualTo("Oslo Card,Status,Digest,- True Address"));

    [Test]
    public void A_decimal_on_a_fixed_is_written_in_the_specifications_form()
    {
        var classes = AvroProject.Avrogen("""
            {"type":"record","name":"Bill","namespace":"billing","fields":[
              {"name":"total","type":{"type":"fixed","name":"Money","size":5,"logicalType":"decimal","precision":10,"scale":2}}]}
            """);
        const string Source = """
            using System.IO; using Weft.Avro; using billing;
            namespace billing { [Struct] public partial class Bill; }
            public static class Program
            {
                public static string Run(string folder)
                {
                    var path = Path.Combine(folder, "bills.avro");
                    using (var file = new AvroWriter<Bill>(path)) file.Write(new Bill { total = new Avro.AvroDecimal(-1.25m) });
                    var isWrapped = File.ReadAllText(path).Contains("{\"type\":{");
                    return $"{new AvroReader<Bill>(path).Single().total.UnscaledValue} {isWrapped}";
                }
            }
            """;
        Assert.That(Run("Bills", [], [.. classes, Source]), Is.EqualTo("-125 False"));
    }

    private static object? Run(string template, string space, Marking marking, bool isRemapped)
    {
        // Apache.Avro looks for a class in the whole process, so each case has namespaces of its own.
        var schema = Schema.Replace(isRemapped ? "shop.places" : "shop", isRemapped ? $"{space}.places" : space, StringComparison.Ordinal);
        var classes = AvroProject.Avrogen(schema, isRemapped ? [new("shop.orders", $"{space}.orders")] : []);
        var row = marking is Marking.PartialFile or Marking.PartialFileInAnotherAssembly ? "Order" : "OrderStruct";
        var mark = $"namespace {space}.orders; [Struct] public partial class {(row == "Order" ? row : $"{row} : Order")} "
            + "{ public long Twice => 2 * id; }";
        var program = template.Replace("SPACE", $"{space}.orders", StringComparison.Ordinal)
            .Replace("PLACES", $"{space}.places", StringComparison.Ordinal).Replace("ROW", row, StringComparison.Ordinal);
        (string[] Library, string[] App) sources = marking switch
        {
            Marking.SubclassInAnotherAssembly => (classes, [mark, program]),
            Marking.PartialFileInAnotherAssembly => ([.. classes, mark], [program]),
            _ => ([], [.. classes, mark, program]),
        };

        return Run(space, sources.Library, sources.App);
    }

    private static object? Run(string name, string[] library, string[] app)
    {
        var image = Generation.Of(library, name: $"{name}.Library", references: AvroProject.References).Emit();
        var program = Generation.Of(app, name: name, references: [.. AvroProject.References, MetadataReference.CreateFromImage(image)])
            .Emit();
        var context = new AssemblyLoadContext(name);
        context.LoadFromStream(new MemoryStream(image));
        var run = context.LoadFromStream(new MemoryStream(program)).GetType("Program")!.GetMethod("Run")!;
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            return run.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [folder.FullName], null);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
