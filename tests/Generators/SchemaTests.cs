using Shapes.Constructors;
using Shapes.Defaults;
using Shapes.FieldTypes;
using Shapes.Generics;
using Shapes.Inheritance;
using Shapes.Kinds;
using Shapes.Names;

namespace Weft.Generators.Tests;

public class SchemaTests
{
    [Test]
    public void Every_kind_of_type_is_read_in_any_field_order()
    {
        using var all = Assert.EnterMultipleScope();
        Assert.That(Rows.Read<Person>(("Income", "low"), ("Age", 19)), Is.EqualTo(new Person { Age = 19, Income = "low" }));
        Assert.That(Rows.Read<User>(("Age", 36), ("Name", "Ada")), Is.EqualTo(new User("Ada", 36)));
        Assert.That(Rows.Read<Point>(("X", 1.5)), Is.EqualTo(new Point(1.5, null)));
        Assert.That(Rows.Read<Pixel>(("IsLit", true), ("Level", (byte)9)), Is.EqualTo(new Pixel { Level = 9, IsLit = true }));
        Assert.That(Rows.Read<Box<int>>(("Item", 4)).Item, Is.EqualTo(4));
        Assert.That(Rows.Read<Outer<int>.IMiddle.Entry<object>>(("Key", 5)).Key, Is.EqualTo(5));
        Assert.That(Rows.Read<Tile>(("Glaze", "blue"), ("Corners", 6)), Is.EqualTo(new Tile(6, "blue")));
    }

    [Test]
    public void Fields_that_are_not_supplied_keep_their_defaults()
    {
        var settings = Rows.Read<Settings>(("Id", "a"));

        using var all = Assert.EnterMultipleScope();
        Assert.That((settings.Retries, settings.Blank, settings.Empty.Count, settings.Size), Is.EqualTo((3, "", 0, Size.Small)));
        Assert.That(Rows.Read<Limits>(("Low", 1)), Is.EqualTo(new Limits(1)));
        Assert.That(Rows.Read<Frozen>(("Name", "x")).Rank, Is.EqualTo(7));
        Assert.That(Rows.Read<Square>(("Side", 2)).Colour, Is.EqualTo("red"));
    }

    [Test]
    public void A_supplied_zero_or_null_replaces_the_default()
    {
        var settings = Rows.Read<Settings>(("Retries", 0), ("Blank", null), ("Size", Size.Large));
        Assert.That((settings.Retries, settings.Blank, settings.Size), Is.EqualTo((0, (string?)null, Size.Large)));
    }

    [Test]
    public void Only_real_defaults_make_a_field_optional()
    {
        using var all = Assert.EnterMultipleScope();
        Assert.That(Rows.Names<Settings>(), Is.EqualTo(["Id", "Retries", "Blank", "Empty", "Weight", "Note", "Size", "Attempts"]));
        Assert.That(Rows.Names<Settings>(FieldTraits.Optional), Is.EqualTo(["Retries", "Weight", "Size"]));
        Assert.That(Rows.Names<Settings>(FieldTraits.Nullable), Is.EqualTo(["Note"]));
        Assert.That(Rows.Names<Settings>(FieldTraits.Computed), Is.EqualTo(["Attempts"]));
        Assert.That(Rows.Names<Limits>(FieldTraits.Optional), Is.EqualTo(["High", "Price", "Size", "Unit", "Steps"]));
    }

    [Test]
    public void Attributes_are_found_on_members_parameters_and_base_classes()
    {
        using var all = Assert.EnterMultipleScope();
        Assert.That(PersonFields.YearsOfSchool.StoredName, Is.EqualTo("education_num"));
        Assert.That(UserFields.Age.StoredName, Is.EqualTo("years"));
        Assert.That(DogFields.Name.StoredName, Is.EqualTo("called"));
        Assert.That(TileFields.Corners.StoredName, Is.EqualTo("n"));
        Assert.That(GeneFields.Expression.Range, Is.EqualTo(("f1", "f3")));
        Assert.That(CasesFields_.Value.StoredName, Is.EqualTo("say \"hi\" \\ </summary>"));
    }

    [Test]
    public void Read_only_members_are_set_through_a_generated_constructor()
    {
        var frozen = new Frozen(2, "x");
        var dog = Rows.Read<Dog>(("Legs", 4), ("Name", "Rex"), ("Barks", true));
        var primary = Rows.Read<Primary>(("Name", "abc"), ("Extra", 1));

        using var all = Assert.EnterMultipleScope();
        Assert.That((frozen.Count, frozen.Name, frozen.Rank), Is.EqualTo((2, "x", 7)));
        Assert.That((dog.Legs, dog.Name, dog.Barks), Is.EqualTo((4, "Rex", true)));
        Assert.That((primary.Name, primary.Length, primary.Extra), Is.EqualTo(("abc", 6, 1)));
    }

    [Test]
    public void The_users_constructor_runs_and_what_it_derives_is_computed()
    {
        using var all = Assert.EnterMultipleScope();
        Assert.That(Rows.Read<Square>(("Side", 3)).Area, Is.EqualTo(9));
        Assert.That(() => Rows.Read<Square>(("Side", -1)), Throws.TypeOf<ArgumentOutOfRangeException>());
        Assert.That(Rows.Names<Square>(FieldTraits.Computed), Is.EqualTo(["Area"]));
        Assert.That(DataType.StructOf<Square>().RunsUserCode && DataType.StructOf<Primary>().RunsUserCode);
        Assert.That(DataType.StructOf<Tile>().RunsUserCode || DataType.StructOf<Settings>().RunsUserCode, Is.False);
    }

    [Test]
    public void An_abstract_struct_says_why_it_cannot_be_read() =>
        Assert.That(() => Rows.Read<Animal>(), Throws.TypeOf<WeftException>().With.Message.Contains("abstract"));

    [Test]
    public void Field_types_are_described()
    {
        using var all = Assert.EnterMultipleScope();
        Assert.That(OrderFields.Customer.Type, Is.SameAs(DataType.StructOf<Customer>()));
        Assert.That(((NullableType<Status>)OrderFields.Status.Type).Value, Is.InstanceOf<EnumType<Status>>());
        Assert.That(OrderFields.Day.Type, Is.InstanceOf<ScalarType<DateOnly>>());
        Assert.That(OrderFields.Receipt.Type, Is.InstanceOf<ListType<byte[], byte>>());
        Assert.That(((ListType<List<string?>, string?>)OrderFields.Notes.Type).HasNullableElements);
        Assert.That(OrderFields.Parcels.Type, Is.InstanceOf<MapType<Dictionary<string, Status>, string, Status>>());
        Assert.That(OrderFields.Amount.Type, Is.InstanceOf<StructSchema<(int, string)>>());
        Assert.That(DataType.StructOf<Box<int>>().FullName, Is.EqualTo("Shapes.Generics.Box<int>"));
    }
}
