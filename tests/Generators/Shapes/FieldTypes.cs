#nullable enable
namespace Shapes.FieldTypes;

public enum Status { Open, Shipped }

[Struct]
public sealed partial record Customer(string Name, Customer? Referrer);

[Struct]
public partial record struct Place(double X, string Town, int Floor);

[Struct]
public sealed partial record Order(
    Customer Customer, Place? Place, Status? Status, decimal Total, DateOnly Day, DateTimeOffset Placed, Guid Id, byte[] Receipt,
    List<string?> Notes, IReadOnlyList<int[]> Grid, Dictionary<string, Status> Parcels, (int Count, string Unit) Amount, Uri? Link);
