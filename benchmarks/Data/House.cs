namespace Weft.Benchmarks;

/// <summary>A district of the California housing table.</summary>
[Struct]
internal sealed partial class House
{
    public float Longitude { get; set; }

    public float Latitude { get; set; }

    public float HousingMedianAge { get; set; }

    public float TotalRooms { get; set; }

    public float TotalBedrooms { get; set; }

    public float Population { get; set; }

    public float Households { get; set; }

    public float MedianIncome { get; set; }

    public string? OceanProximity { get; set; }

    [Field("median_house_value")]
    public float Label { get; set; }
}
