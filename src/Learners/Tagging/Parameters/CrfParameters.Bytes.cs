using System.Numerics.Tensors;
using Google.Protobuf;
using Weft.Numerics;

namespace Weft.Learners;

public sealed partial class CrfParameters
{
    private const uint FormatVersion = 1;

    /// <summary>Reads what <see cref="ToBytes"/> wrote.</summary>
    /// <exception cref="InvalidDataException">The data is cut short, inconsistent, not finite or of a newer format.</exception>
    public static CrfParameters FromBytes(ReadOnlySpan<byte> bytes)
    {
        Stored.CrfTensors stored;
        try
        {
            stored = Stored.CrfTensors.Parser.ParseFrom(bytes);
        }
        catch (InvalidProtocolBufferException error)
        {
            throw new InvalidDataException("These bytes are not CRF parameters, or are cut short.", error);
        }

        if (stored.Version != FormatVersion)
        {
            throw new InvalidDataException(stored.Version == 0
                ? "These bytes are not CRF parameters, or are cut short."
                : $"The CRF parameters are in format {stored.Version}, and this version of Weft reads {FormatVersion}. Use a newer one.");
        }

        // Only dense tensors are as large in memory as in the data, so no others are taken.
        if (NumericVector.FromBytes<double>(stored.Biases.Span) is not DenseVector<double> biases
            || NumericMatrix.FromBytes<double>(stored.Weights.Span) is not DenseMatrix<double> weights
            || NumericMatrix.FromBytes<double>(stored.Transitions.Span) is not DenseMatrix<double> transitions
            || biases.Size is < 1 or > Learners.Transitions.MaxLabels
            || (weights.RowCount, transitions.RowCount, transitions.ColumnCount) != (biases.Size, biases.Size, biases.Size))
        {
            throw new InvalidDataException("The CRF parameters are damaged: their tensors are not dense, or disagree on the labels.");
        }

        var parameters = new CrfParameters(weights.ColumnCount, biases.Size);
        parameters.Set([biases, weights, transitions]);
        return parameters.AreFinite() ? parameters : throw new InvalidDataException("The CRF parameters are damaged: some are not finite.");
    }

    /// <summary>The parameters as versioned protobuf, of up to 2 GB.</summary>
    /// <exception cref="InvalidOperationException">Some are NaN or infinite, and so could not be read back.</exception>
    public byte[] ToBytes() => AreFinite()
        ? new Stored.CrfTensors
        {
            Biases = UnsafeByteOperations.UnsafeWrap(Biases.ToBytes()),
            Weights = UnsafeByteOperations.UnsafeWrap(Weights.ToBytes()),
            Transitions = UnsafeByteOperations.UnsafeWrap(Transitions.ToBytes()),
            Version = FormatVersion,
        }.ToByteArray()
        : throw new InvalidOperationException("Some of the parameters are NaN or infinite. If training diverged, take smaller steps.");

    private bool AreFinite() => TensorPrimitives.IsFiniteAll<double>(Biases.Values)
        && TensorPrimitives.IsFiniteAll<double>(Transitions.Values)
        && (FeatureCount == 0 || TensorPrimitives.IsFiniteAll<double>(Weights.Values));
}
