using System.Numerics.Tensors;
using Microsoft.ML.OnnxRuntime;
using Microsoft.ML.OnnxRuntime.Tensors;

namespace Weft.Onnx.Runtime;

/// <summary>Moves elements of one type between a pipeline's columns and the runtime's tensors.</summary>
internal abstract class Elements
{
    public abstract string Name { get; }

    public static Elements? Of(TensorElementType type) => type switch
    {
        TensorElementType.Float => new Numbers<float>(float.NaN, (from, to) => from.CopyTo(to), (from, to) => from.CopyTo(to)),
        TensorElementType.Double => new Numbers<double>(double.NaN, TensorPrimitives.ConvertTruncating, TensorPrimitives.ConvertTruncating),
        TensorElementType.Int64 => new Numbers<long>(null, TensorPrimitives.ConvertTruncating),
        TensorElementType.Int32 => new Numbers<int>(null, TensorPrimitives.ConvertTruncating),
        TensorElementType.Int16 => new Numbers<short>(null, TensorPrimitives.ConvertTruncating),
        TensorElementType.Int8 => new Numbers<sbyte>(null, TensorPrimitives.ConvertTruncating),
        TensorElementType.UInt64 => new Numbers<ulong>(null, TensorPrimitives.ConvertTruncating),
        TensorElementType.UInt32 => new Numbers<uint>(null, TensorPrimitives.ConvertTruncating),
        TensorElementType.UInt16 => new Numbers<ushort>(null, TensorPrimitives.ConvertTruncating),
        TensorElementType.UInt8 => new Numbers<byte>(null, TensorPrimitives.ConvertTruncating),
        TensorElementType.Bool => new Numbers<bool>(null, FlagsToFloats),
        TensorElementType.String => new Texts(),
        _ => null,
    };

    /// <summary>How to read an input as such elements, or null if it is of another type.</summary>
    public abstract Feed? FeedOf(StepInput input);

    public abstract Array Read(OrtValue tensor);

    /// <summary>Converts some of what <see cref="Read"/> gave.</summary>
    public virtual void ToFloats(Array elements, int start, Span<float> floats) => throw new NotSupportedException();

    /// <summary>The step that gives each row's one element, or its array of them.</summary>
    public abstract ISavable OutputStep(string output, bool isArray);

    private static void FlagsToFloats(ReadOnlySpan<bool> flags, Span<float> floats)
    {
        for (var i = 0; i < flags.Length; i++)
        {
            floats[i] = flags[i] ? 1 : 0;
        }
    }

    private abstract class Typed<T> : Elements
    {
        public override string Name => DataType.Of<T>().Name;

        public override Feed? FeedOf(StepInput input) =>
            input.Is<T>() ? new ValueFeed<T>(Create, (batch, index, row) => batch.Values<T>(index)[row])
            : input.Is<IReadOnlyList<T>>() ? new ListFeed<T>(Create)
            : null;

        public override ISavable OutputStep(string output, bool isArray) =>
            isArray ? new ArrayOutput<T>(output) : new ValueOutput<T>(output);

        protected abstract OrtValue Create(T[] elements, long[] shape);
    }

    private sealed class Numbers<T>(
        T? missing, Action<ReadOnlySpan<T>, Span<float>> toFloats, Action<ReadOnlySpan<float>, Span<T>>? fromFloats = null) : Typed<T>
        where T : unmanaged
    {
        public override Feed? FeedOf(StepInput input)
        {
            if (missing is { } nan && input.Is<T?>())
            {
                return new ValueFeed<T>(Create, (batch, index, row) => batch.Values<T?>(index)[row] ?? nan);
            }

            return fromFloats is null || !input.Is<FeatureVector>() ? base.FeedOf(input) : new FeatureFeed<T>(Create, fromFloats);
        }

        public override Array Read(OrtValue tensor) => tensor.GetTensorDataAsSpan<T>().ToArray();

        public override void ToFloats(Array elements, int start, Span<float> floats) =>
            toFloats(((T[])elements).AsSpan(start, floats.Length), floats);

        protected override OrtValue Create(T[] elements, long[] shape) => OrtValue.CreateTensorValueFromMemory(elements, shape);
    }

    private sealed class Texts : Typed<string?>
    {
        public override Array Read(OrtValue tensor) => tensor.GetStringTensorAsArray();

        protected override OrtValue Create(string?[] elements, long[] shape)
        {
            var tensor = OrtValue.CreateTensorWithEmptyStrings(OrtAllocator.DefaultInstance, shape);
            for (var i = 0; i < elements.Length; i++)
            {
                if (elements[i] is { Length: > 0 } text)
                {
                    tensor.StringTensorSetElementAt(text.AsSpan(), i);
                }
            }

            return tensor;
        }
    }
}
