using Weft.Csv;

namespace Weft.Benchmarks;

/// <summary>A row of the Adult census table, in types that both Weft and ML.NET take as they are.</summary>
[Struct]
internal sealed partial class Adult
{
    public float Age { get; set; }

    public float EducationNum { get; set; }

    public float HoursPerWeek { get; set; }

    public float CapitalGain { get; set; }

    public float CapitalLoss { get; set; }

    public string? Workclass { get; set; }

    public string? Education { get; set; }

    public string? MaritalStatus { get; set; }

    public string? Occupation { get; set; }

    public string? Relationship { get; set; }

    public string? Income { get; set; }

    [Field(Optional = true)]
    public bool Label { get; set; }

    public static Adult[] Read(string split)
    {
        Adult[] rows = [.. new CsvReader<Adult>(DataFiles.Find($"adult/{split}.csv"))];
        Array.ForEach(rows, row => row.Label = row.Income == ">50K");
        return rows;
    }
}
