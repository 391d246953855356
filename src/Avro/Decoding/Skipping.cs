namespace Weft.Avro;

internal static class Skipping
{
    /// <summary>Moves past a value without building it, and on request checks that it could be built.</summary>
    public static void Skip(this DatumInput input, AvroType type, bool verify = false)
    {
        switch (type.Kind)
        {
            case AvroKind.Int when verify:
                input.ReadInt();
                break;
            case AvroKind.Enum when verify:
                input.ReadIndex(type.Symbols.Length);
                break;
            case AvroKind.String when verify:
                input.ReadString();
                break;
            case AvroKind.Boolean when verify:
                input.ReadBoolean();
                break;
            case AvroKind.Int or AvroKind.Long or AvroKind.Enum:
                input.ReadLong();
                break;
            case AvroKind.Bytes or AvroKind.String:
                input.ReadBytes();
                break;
            case AvroKind.Union:
                input.Skip(type.Parts[input.ReadIndex(type.Parts.Length)], verify);
                break;
            case AvroKind.Array or AvroKind.Map:
                SkipItems(input, type, verify);
                break;
            case AvroKind.Record when !type.IsEmpty:
                input.Enter();
                foreach (var member in type.Fields)
                {
                    input.Skip(member.Type, verify);
                }

                input.Leave();
                break;
            default:
                input.ReadRaw(type.Kind switch { AvroKind.Boolean => 1, AvroKind.Float => 4, AvroKind.Double => 8, _ => type.Size });
                break;
        }
    }

    private static void SkipItems(DatumInput input, AvroType type, bool verify)
    {
        var isMap = type.Kind == AvroKind.Map;
        var areEmpty = !isMap && type.Items.IsEmpty;
        for (int total = 0, run; (run = input.ReadRunLength(total, areEmpty)) > 0; total += run)
        {
            for (var i = 0; i < run && !areEmpty; i++)
            {
                if (isMap && verify)
                {
                    input.ReadString();
                }
                else if (isMap)
                {
                    input.ReadBytes();
                }

                input.Skip(type.Items, verify);
            }
        }
    }
}
