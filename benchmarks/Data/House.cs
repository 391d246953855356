using Microsoft.ML.Data;

namespace Weft.Benchmarks;

/// <summary>A district of the California housing table.</summary>
[Struct]
internal sealed partial class House
{
    public float Longitude { get; set; }

    public float Latitude { get; set; }

    public float HousingMedianAge { get; set; }

    public float TotalRooms { get; set; }

    // ML.NET takes no nullable numbers, so both libraries read this one as a float that may be NaN.
    [Field("total_bedrooms")]
    [NoColumn]
    public float? CountedBedrooms { get; set; }

    public float TotalBedrooms => CountedBedrooms ?? float.NaN;

    public float Population { get; set; }

    public float Households { get; set; }

    public float MedianIncome { get; set; }

    public string? OceanProximity { get; set; }

    [Field("median_house_value")]
    public float Label { get; set; }
}
