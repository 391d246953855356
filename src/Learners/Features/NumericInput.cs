using Weft.Numerics;

namespace Weft.Learners;

/// <summary>
/// A producer of numbers: a number, a Boolean, an array or a vector of them, or features. Those convert to this implicitly and nothing
/// else does,
/// so text where a number belongs is a compile error. Null becomes NaN, which means missing.
/// </summary>
public readonly struct NumericInput
{
    private NumericInput(IProducer producer, string? numberType) => (Source, NumberType) = (producer, numberType);

    internal IProducer? Source { get; }

    /// <summary>The name of the type if this is one number a row, or null for features.</summary>
    internal string? NumberType { get; }

    /// <summary>The lists that <see cref="Source"/> makes features of, if it does.</summary>
    internal IProducer? List { get; private init; }

    internal string? ElementType { get; private init; }

    /// <summary>Features as they are.</summary>
    public static implicit operator NumericInput(Producer<FeatureVector> features) => new(features, numberType: null);

    /// <summary>One feature.</summary>
    public static implicit operator NumericInput(Producer<double> number) => new(number, "double");

    /// <summary>One feature.</summary>
    public static implicit operator NumericInput(Producer<double?> number) => new(number, "double?");

    /// <summary>One feature.</summary>
    public static implicit operator NumericInput(Producer<float> number) => new(number, "float");

    /// <summary>One feature.</summary>
    public static implicit operator NumericInput(Producer<float?> number) => new(number, "float?");

    /// <summary>One feature.</summary>
    public static implicit operator NumericInput(Producer<decimal> number) => new(number, "decimal");

    /// <summary>One feature.</summary>
    public static implicit operator NumericInput(Producer<decimal?> number) => new(number, "decimal?");

    /// <summary>One feature.</summary>
    public static implicit operator NumericInput(Producer<long> number) => new(number, "long");

    /// <summary>One feature.</summary>
    public static implicit operator NumericInput(Producer<long?> number) => new(number, "long?");

    /// <summary>One feature.</summary>
    public static implicit operator NumericInput(Producer<ulong> number) => new(number, "ulong");

    /// <summary>One feature.</summary>
    public static implicit operator NumericInput(Producer<ulong?> number) => new(number, "ulong?");

    /// <summary>One feature.</summary>
    public static implicit operator NumericInput(Producer<int> number) => new(number, "int");

    /// <summary>One feature.</summary>
    public static implicit operator NumericInput(Producer<int?> number) => new(number, "int?");

    /// <summary>One feature.</summary>
    public static implicit operator NumericInput(Producer<uint> number) => new(number, "uint");

    /// <summary>One feature.</summary>
    public static implicit operator NumericInput(Producer<uint?> number) => new(number, "uint?");

    /// <summary>One feature.</summary>
    public static implicit operator NumericInput(Producer<short> number) => new(number, "short");

    /// <summary>One feature.</summary>
    public static implicit operator NumericInput(Producer<short?> number) => new(number, "short?");

    /// <summary>One feature.</summary>
    public static implicit operator NumericInput(Producer<ushort> number) => new(number, "ushort");

    /// <summary>One feature.</summary>
    public static implicit operator NumericInput(Producer<ushort?> number) => new(number, "ushort?");

    /// <summary>One feature.</summary>
    public static implicit operator NumericInput(Producer<byte> number) => new(number, "byte");

    /// <summary>One feature.</summary>
    public static implicit operator NumericInput(Producer<byte?> number) => new(number, "byte?");

    /// <summary>One feature.</summary>
    public static implicit operator NumericInput(Producer<sbyte> number) => new(number, "sbyte");

    /// <summary>One feature.</summary>
    public static implicit operator NumericInput(Producer<sbyte?> number) => new(number, "sbyte?");

    /// <summary>One feature: 1 for true, 0 for false.</summary>
    public static implicit operator NumericInput(Producer<bool> number) => new(number, "bool");

    /// <summary>One feature: 1 for true, 0 for false.</summary>
    public static implicit operator NumericInput(Producer<bool?> number) => new(number, "bool?");

    /// <summary>One feature for each element. Every row must have as many.</summary>
    public static implicit operator NumericInput(Producer<double[]> numbers) => Elements(numbers, "double");

    /// <summary>One feature for each element. Every row must have as many.</summary>
    public static implicit operator NumericInput(Producer<double?[]> numbers) => Elements(numbers, "double?");

    /// <summary>One feature for each element. Every row must have as many.</summary>
    public static implicit operator NumericInput(Producer<float[]> numbers) => Elements(numbers, "float");

    /// <summary>One feature for each element. Every row must have as many.</summary>
    public static implicit operator NumericInput(Producer<float?[]> numbers) => Elements(numbers, "float?");

    /// <summary>One feature for each element. Every row must have as many.</summary>
    public static implicit operator NumericInput(Producer<int[]> numbers) => Elements(numbers, "int");

    /// <summary>One feature for each element. Every row must have as many.</summary>
    public static implicit operator NumericInput(Producer<byte[]> numbers) => Elements(numbers, "byte");

    /// <summary>One feature for each element. Every row must have as many.</summary>
    public static implicit operator NumericInput(Producer<bool[]> numbers) => Elements(numbers, "bool");

    /// <summary>One feature for each element. Every row must have as many.</summary>
    public static implicit operator NumericInput(Producer<List<double>> numbers) => Elements(numbers, "double");

    /// <summary>One feature for each element. Every row must have as many.</summary>
    public static implicit operator NumericInput(Producer<List<float>> numbers) => Elements(numbers, "float");

    /// <summary>One feature for each element. Every row must have as many.</summary>
    public static implicit operator NumericInput(Producer<IReadOnlyList<double>> numbers) => Elements(numbers, "double");

    /// <summary>One feature for each element. Every row must have as many.</summary>
    public static implicit operator NumericInput(Producer<IReadOnlyList<float>> numbers) => Elements(numbers, "float");

    /// <summary>One feature for each element, sparse if the first vector in training is. Every row must have as many.</summary>
    public static implicit operator NumericInput(Producer<NumericVector<float>> vector) =>
        new VectorFeaturesEstimator<float>().ApplyTo(vector);

    /// <summary>One feature for each element, sparse if the first vector in training is. Every row must have as many.</summary>
    public static implicit operator NumericInput(Producer<DenseVector<float>> vector) =>
        new VectorFeaturesEstimator<float>().ApplyTo(vector);

    /// <summary>One feature for each element, sparse if the first vector in training is. Every row must have as many.</summary>
    public static implicit operator NumericInput(Producer<SparseVector<float>> vector) =>
        new VectorFeaturesEstimator<float>().ApplyTo(vector);

    /// <summary>One feature for each element, sparse if the first vector in training is. Every row must have as many.</summary>
    public static implicit operator NumericInput(Producer<NumericVector<double>> vector) =>
        new VectorFeaturesEstimator<double>().ApplyTo(vector);

    /// <summary>One feature for each element, sparse if the first vector in training is. Every row must have as many.</summary>
    public static implicit operator NumericInput(Producer<DenseVector<double>> vector) =>
        new VectorFeaturesEstimator<double>().ApplyTo(vector);

    /// <summary>One feature for each element, sparse if the first vector in training is. Every row must have as many.</summary>
    public static implicit operator NumericInput(Producer<SparseVector<double>> vector) =>
        new VectorFeaturesEstimator<double>().ApplyTo(vector);

    private static NumericInput Elements(IProducer numbers, string elementType) =>
        new(new ArrayFeaturesEstimator(NumberReader.Named(elementType)).ApplyTo(numbers), numberType: null)
        {
            List = numbers,
            ElementType = elementType,
        };
}
