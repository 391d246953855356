using System.Collections;

namespace Weft.Avro;

/// <summary>Writes values that are typed only as <see cref="object"/>, choosing a union's branch by the value.</summary>
internal static class BoxedEncoders
{
    /// <param name="schema">What to write.</param>
    /// <param name="named">The encoder of a record, an enum or a fixed, if there is a class for it.</param>
    public static Encoder<object?> For(AvroType schema, Func<AvroType, Encoder?> named)
    {
        var isUnion = schema.Kind == AvroKind.Union;
        var hasRivalUnits = schema.Branches.Count(branch => branch.Logical is not null) > 1;
        var nullIndex = Array.FindIndex(schema.Branches, branch => branch.Kind == AvroKind.Null);

        // Each branch's own type comes before any that a branch merely accepts: an int goes to "int" even after "long".
        (int Branch, Encoder Encoder)[] choices =
        [
            .. schema.Branches.SelectMany((branch, index) => Choices(branch, named).Select((encoder, rank) => (index, encoder, rank)))
                .OrderBy(choice => choice.rank > 0).Select(choice => (choice.index, choice.encoder)),
        ];
        return new((output, value) =>
        {
            var (branch, encoder) =
                value is not null ? Choose(value) : nullIndex >= 0 ? (nullIndex, null) : throw EncoderFactory.NullRefused(schema);
            if (isUnion)
            {
                output.WriteLong(branch);
            }

            encoder?.WriteBoxed(output, value!);
        });

        (int, Encoder?) Choose(object value)
        {
            (int, Encoder?)? inexact = null;
            foreach (var choice in choices)
            {
                if (choice.Encoder.Takes(value))
                {
                    if (!hasRivalUnits || schema.Parts[choice.Branch].Logical?.HoldsExactly(value) != false)
                    {
                        return choice;
                    }

                    inexact ??= choice;
                }
            }

            return inexact ?? throw new DatumException($"this {value.GetType()} cannot be written as {schema}.");
        }
    }

    private static Encoder[] Choices(AvroType branch, Func<AvroType, Encoder?> named) => branch.Kind switch
    {
        AvroKind.Array => [List(For(branch.Items, named))],
        AvroKind.Map => [Map(For(branch.Items, named))],
        _ when branch.IsNamed && named(branch) is { } encoder =>
            branch.Logical is null ? [encoder, .. ScalarEncoders.For(branch)] : [.. ScalarEncoders.For(branch), encoder],
        _ => ScalarEncoders.For(branch),
    };

    private static Encoder<ICollection> List(Encoder<object?> items) => new(
        (output, list) =>
        {
            output.StartItems(list.Count);
            foreach (var item in list)
            {
                items.Write(output, item);
            }

            output.EndItems();
        },
        list => list is not (IDictionary or byte[]));

    private static Encoder<IDictionary> Map(Encoder<object?> values) => new((output, map) =>
    {
        output.StartItems(map.Count);
        foreach (DictionaryEntry entry in map)
        {
            output.WriteString(entry.Key as string ?? throw new DatumException("the keys of a map must be strings."));
            values.Write(output, entry.Value);
        }

        output.EndItems();
    });
}
