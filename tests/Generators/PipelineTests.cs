using Shapes.Defaults;
using Shapes.FieldTypes;
using Shapes.Generics;
using Shapes.Inheritance;
using Shapes.Kinds;
using Shapes.Names;
using Shapes.Transformers;

namespace Weft.Generators.Tests;

public partial class PipelineTests
{
    private static readonly Order Sample = new(
        new Customer("Ada", null), new Place(1.5, "Oslo", 2), Status.Open, 9.5m,
        default, default, default, [], [], [], [], (1, "kg"), null);

    [Test]
    public void Accessors_reach_into_nested_structs()
    {
        using var all = Assert.EnterMultipleScope();
        Assert.That(Rows.Apply(Sample, order => order.Customer.Name), Is.EqualTo("Ada"));
        Assert.That(Rows.Apply(Sample, order => order.Customer.Referrer.Name), Is.Null);
        Assert.That(Rows.Apply(Sample, order => order.Place.X), Is.EqualTo(1.5));
        Assert.That(Rows.Apply(Sample, order => PlaceFields.Town.Of(OrderFields.Place.Of(order))), Is.EqualTo("Oslo"));
    }

    [Test]
    public void The_fields_of_a_null_value_type_are_missing()
    {
        var nowhere = Sample with { Place = null };

        using var all = Assert.EnterMultipleScope();
        Assert.That(Rows.Apply(nowhere, order => order.Place.X), Is.NaN);
        Assert.That(Rows.Apply(nowhere, order => order.Place.Town), Is.Null);
        Assert.That(
            () => Rows.Apply(nowhere, order => order.Place.Floor), Throws.InstanceOf<WeftException>().With.Message.Contains("is null"));
    }

    [Test]
    public void Accessors_serve_generic_derived_and_private_structs()
    {
        DataType.StructOf<Box<int>>();

        using var all = Assert.EnterMultipleScope();
        Assert.That(Rows.Apply(new Box<int>(4, []), box => box.Item), Is.EqualTo(4));
        Assert.That(Rows.Apply(new Tile(6, "blue"), tile => tile.Corners), Is.EqualTo(6));
        Assert.That(Rows.Apply(new Tile(6, "blue"), tile => ShapeFields.Corners.Of(tile)), Is.EqualTo(6));
        Assert.That(Rows.Apply(new Hidden(new Inner(3)), hidden => hidden.Size), Is.EqualTo(3));
        Assert.That(Rows.Apply(new Hidden(new Inner(3)), hidden => HiddenFields.Inner.Of(hidden).Size), Is.EqualTo(3));
        Assert.That(Shapes.Nested.Host.Greet("Ada"), Is.EqualTo("Ada"));
    }

    [Test]
    public void Awkward_names_are_ordinary_fields()
    {
        var row = new Awkward("a", 1, 2, 3, 4, 5, 6, 7);

        using var all = Assert.EnterMultipleScope();
        Assert.That(Rows.Apply(row, r => r.Count), Is.EqualTo(3));
        Assert.That(Rows.Apply(row, AwkwardFields.Select.Of), Is.EqualTo(4));
        Assert.That(Rows.Apply(row, r => r.@class), Is.EqualTo(5));
        Assert.That(
            Rows.Apply(row, r => Awkward.Assemble_(
                r.Name, r.Fields, r.Schema, r.Count, Producer.Constant(4), r.@class, r.Assemble, r.WeftSchema)),
            Is.EqualTo(row));
    }

    [Test]
    public void Assemble_leaves_out_what_has_a_default()
    {
        var settings = Rows.Apply(new User("Ada", 36), user => Settings.Assemble(id: user.Name, weight: Producer.Constant(2.0)));
        Assert.That((settings.Id, settings.Weight, settings.Retries, settings.Note), Is.EqualTo(("Ada", 2.0, 3, (string?)null)));
    }

    [Test]
    public void Assemble_refuses_null_for_a_field_without_a_default() =>
        Assert.That(() => Settings.Assemble(id: null!), Throws.ArgumentNullException.With.Message.Contains("id"));

    [Test]
    public void Transformers_have_overloads_several_inputs_and_defaults()
    {
        var place = new Place(-3, "Oslo", 2);

        using var all = Assert.EnterMultipleScope();
        Assert.That(Rows.Apply(place, p => p.X.Half()), Is.EqualTo(-1.5));
        Assert.That(Rows.Apply(place, p => p.Town.Half()), Is.EqualTo("Os"));
        Assert.That(Rows.Apply(place, p => p.X.Scaled(p.Floor)), Is.EqualTo((Sign.Minus, 6.5)));
        Assert.That(Rows.Apply(place, p => p.X.Scaled(p.Floor, offset: p.X)), Is.EqualTo((Sign.Minus, 3.0)));
    }

    [Test]
    public void A_loader_restores_a_step_of_the_users() =>
        Assert.That(Rows.Apply(new Place(0, "", 2), p => new Shift(40).ApplyTo(p.Floor)), Is.EqualTo(42));

    [Struct]
    private sealed partial record Hidden(Inner? Inner)
    {
        public int Size => Inner?.Size ?? 0;
    }

    [Struct]
    private readonly partial record struct Inner(int Size);
}
