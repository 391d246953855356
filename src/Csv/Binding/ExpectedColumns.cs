namespace Weft.Csv;

/// <summary>The columns that a row type would have in a file of its own. They tell a header from a title, or stand in for one.</summary>
internal sealed class ExpectedColumns
{
    private readonly List<string> _names = [];
    private readonly HashSet<string> _keys;
    private string? _unknownWidth;

    public ExpectedColumns(DataType row)
    {
        row.Accept(new Collector(this, "", null, []));
        _keys = [.. _names.Select(NameMatching.Key)];
    }

    public IReadOnlyList<string> InOrder => _unknownWidth is null
        ? _names
        : throw new WeftException($"Without a header, nothing says how many columns {_unknownWidth} has. Set CsvOptions.ColumnNames.");

    public int CountMatches(IEnumerable<string> cells) => cells.Select(NameMatching.Key).Distinct().Count(_keys.Contains);

    public bool AreAllIn(IEnumerable<string> cells) => CountMatches(cells) == _keys.Count;

    private sealed class Collector(ExpectedColumns columns, string name, (string First, string Last)? range, DataType[] outer)
        : DataTypeVisitor<bool>
    {
        private string Prefix => name == "" ? "" : name + ".";

        public override bool VisitNullable<T>(NullableType<T> type) => type.Value.Accept(this);

        public override bool VisitStruct<T>(StructSchema<T> type)
        {
            if (outer.Any(other => other is StructSchema<T>))
            {
                return true;
            }

            foreach (var field in type.Fields.Where(f => !f.Traits.HasFlag(FieldTraits.Computed)))
            {
                field.Type.Accept(new Collector(columns, Prefix + Names.Of(field), Names.RangeOf(field, Prefix), [.. outer, type]));
            }

            return true;
        }

        protected override bool Otherwise(DataType type)
        {
            if (range is not var (first, last))
            {
                columns._names.Add(name);
            }
            else if (Names.Run(first, last) is { } run)
            {
                columns._names.AddRange(run);
            }
            else
            {
                columns._names.AddRange(first, last);
                columns._unknownWidth = name;
            }

            return true;
        }
    }
}
