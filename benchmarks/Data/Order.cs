using Avro;
using Avro.Specific;

namespace Weft.Benchmarks;

internal enum OrderStatus
{
    Placed,
    Shipped,
    Delivered,
    Returned,
}

/// <summary>A record of twelve mixed fields, in the form that avrogen gives a class, so that both libraries can use it.</summary>
[Struct]
internal sealed partial class Order : ISpecificRecord
{
    public static Schema _SCHEMA = Schema.Parse("""
        {"type": "record", "name": "Order", "namespace": "Weft.Benchmarks", "fields": [
          {"name": "Id", "type": "long"},
          {"name": "Customer", "type": "string"},
          {"name": "Country", "type": "string"},
          {"name": "Status", "type": {"type": "enum", "name": "OrderStatus", "symbols": ["Placed", "Shipped", "Delivered", "Returned"]}},
          {"name": "Placed", "type": {"type": "long", "logicalType": "timestamp-millis"}},
          {"name": "Quantity", "type": "int"},
          {"name": "Price", "type": "double"},
          {"name": "Weight", "type": "float"},
          {"name": "IsGift", "type": "boolean"},
          {"name": "Coupon", "type": ["null", "string"]},
          {"name": "Rating", "type": ["null", "int"]},
          {"name": "Product", "type": "string"}
        ]}
        """);

    public Schema Schema => _SCHEMA;

    public long Id { get; set; }
    public string Customer { get; set; } = "";
    public string Country { get; set; } = "";
    public OrderStatus Status { get; set; }
    public DateTime Placed { get; set; }
    public int Quantity { get; set; }
    public double Price { get; set; }
    public float Weight { get; set; }
    public bool IsGift { get; set; }
    public string? Coupon { get; set; }
    public int? Rating { get; set; }
    public string Product { get; set; } = "";

    public object? Get(int fieldPos) => fieldPos switch
    {
        0 => Id,
        1 => Customer,
        2 => Country,
        3 => Status,
        4 => Placed,
        5 => Quantity,
        6 => Price,
        7 => Weight,
        8 => IsGift,
        9 => Coupon,
        10 => Rating,
        11 => Product,
        _ => throw new AvroRuntimeException($"There is no field {fieldPos}."),
    };

    public void Put(int fieldPos, object fieldValue)
    {
        switch (fieldPos)
        {
            case 0:
                Id = (long)fieldValue;
                break;
            case 1:
                Customer = (string)fieldValue;
                break;
            case 2:
                Country = (string)fieldValue;
                break;
            case 3:
                Status = (OrderStatus)fieldValue;
                break;
            case 4:
                Placed = (DateTime)fieldValue;
                break;
            case 5:
                Quantity = (int)fieldValue;
                break;
            case 6:
                Price = (double)fieldValue;
                break;
            case 7:
                Weight = (float)fieldValue;
                break;
            case 8:
                IsGift = (bool)fieldValue;
                break;
            case 9:
                Coupon = (string?)fieldValue;
                break;
            case 10:
                Rating = (int?)fieldValue;
                break;
            case 11:
                Product = (string)fieldValue;
                break;
            default:
                throw new AvroRuntimeException($"There is no field {fieldPos}.");
        }
    }
}
