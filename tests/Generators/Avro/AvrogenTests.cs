namespace Weft.Generators.Tests;

public class AvrogenTests
{
    private const string Use = "class Use { Producer<string> City(Placeholder<people.User> user) => user.address.city; }";

    private static readonly string[] Classes = AvroProject.Avrogen("""
        { "type": "record", "name": "User", "namespace": "people", "fields": [
          { "name": "class", "type": ["null", "int"] },
          { "name": "address", "type": { "type": "record", "name": "Address", "fields": [{ "name": "city", "type": "string" }] } },
          { "name": "extra", "type": ["int", { "type": "enum", "name": "Mood", "symbols": ["CALM"] },
            { "type": "fixed", "name": "Hash", "size": 2 }, { "type": "error", "name": "Fault", "fields": [] }] } ] }
        """);

    private static string[] Marked => [.. Classes, "namespace people; [Struct] public partial class User;", Use];

    [Test]
    public Task A_marked_class_matches_its_snapshot() =>
        Snapshot.Verify("Avro.Avrogen", Generation.Of(Marked, references: AvroProject.References).AssertClean().Driver);

    [Test]
    public void Without_Weft_Avro_it_is_a_plain_struct() =>
        Assert.That(Generation.Of(Marked, references: AvroProject.Apache).AssertClean().Text, Does.Not.Contain("Weft.Avro"));

    [Test]
    public void Descriptors_reach_an_unmarked_record_in_CSharp_11() => Generation.Of(
        [
            .. Classes,
            "[Struct] partial record Visit(people.Address Place);",
            "class Use { object City(Placeholder<Visit> visit) => people.AddressFields.city.Of(VisitFields.Place.Of(visit)); }",
        ],
        LanguageVersion.CSharp11,
        references: AvroProject.References).AssertClean();

    [TestCase("")]
    [TestCase("[assembly: System.Runtime.CompilerServices.InternalsVisibleTo(\"App\")]")]
    public void Structs_and_assemblies_that_reach_one_record_do_not_clash(string attribute)
    {
        MetadataReference[] shared = [.. AvroProject.References, Library("Records", Classes, AvroProject.References)];
        var first = Library(
            "First", [attribute, "[Struct] public partial class A : people.User; [Struct] public partial class B : people.User;"], shared);
        var second = Library("Second", ["[Struct] public partial record C(people.Address[] Homes);"], shared);

        Generation.Of([Use, "class More { object City => people.AddressFields.city; }"], references: [.. shared, first, second])
            .AssertClean();
    }

    [Test]
    public void An_edit_to_a_nested_class_is_seen()
    {
        var run = Generation.Of(Marked, references: AvroProject.References);
        var address = Array.FindIndex(Classes, text => text.Contains("class Address", StringComparison.Ordinal));
        Assert.That(run.Edit(address, "city", "town").Text, Does.Contain("rows[i].town"));
    }

    private static PortableExecutableReference Library(string name, string[] sources, MetadataReference[] references) =>
        MetadataReference.CreateFromImage(Generation.Of(sources, name: name, references: references).Emit());
}
