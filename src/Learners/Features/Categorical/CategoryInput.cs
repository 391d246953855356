using System.Runtime.InteropServices;

namespace Weft.Learners;

/// <summary>Reads a step's only input, which is a category or a list of them.</summary>
internal static class CategoryInput
{
    public static void Expect<T>(StepInputs inputs, bool isList)
    {
        var input = inputs.Expect(1)[0];
        if (!isList)
        {
            input.Expect<T>();
        }
        else if (input.Is<string>())
        {
            throw new WeftException($"{input.Name} is one text, not a list of categories. Split it first, or use OneHot().");
        }
        else
        {
            input.Expect<IEnumerable<T>>();
        }
    }

    public static ReadOnlySpan<T> At<T>(Batch batch, int row, bool isList) => !isList
        ? batch.Values<T>(0).Slice(row, 1)
        : batch.Values<IEnumerable<T>?>(0)[row] switch
        {
            null => default(ReadOnlySpan<T>),
            T[] array => new ReadOnlySpan<T>(array),
            List<T> list => CollectionsMarshal.AsSpan(list),
            var other => other.ToArray(),
        };

    /// <summary>The type of the categories in a saved step's lists.</summary>
    public static DataType ElementType(StateReader state) => state.Inputs[0].Type.Accept(new Elements(state));

    private sealed class Elements(StateReader state) : DataTypeVisitor<DataType>
    {
        public override DataType VisitList<TList, T>(ListType<TList, T> type) => type.Element;

        protected override DataType Otherwise(DataType type) => throw state.Invalid($"{type.Name} is not a list of categories");
    }
}
