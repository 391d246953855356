using System.Numerics.Tensors;

namespace Weft.Numerics;

public abstract partial class NumericMatrix<T>
{
    private bool IsFinite => ActiveCount == 0 || TensorPrimitives.IsFiniteAll<T>(Read().Values);

    /// <summary>A = L · Lᵀ, or null unless the matrix is finite, exactly symmetric, and positive definite beyond rounding error.</summary>
    /// <param name="threads">The most threads for factoring and solving; by default, one for each processor.</param>
    public CholeskyFactorization<T>? Cholesky(int? threads = null) =>
        MatrixProduct.ThreadCount(threads) is var count && IsSymmetric && IsFinite ? CholeskyFactorization<T>.Of(ToDense(), count) : null;

    /// <summary>P · A = L · U, or null unless the matrix is finite, square, and non-singular beyond rounding error.</summary>
    /// <inheritdoc cref="Cholesky" path="/param"/>
    public LuFactorization<T>? Lu(int? threads = null) =>
        MatrixProduct.ThreadCount(threads) is var count && IsSquare && IsFinite ? LuFactorization<T>.Of(ToDense(), count) : null;

    /// <summary>A = V · Λ · Vᵀ, or null unless the matrix is finite and exactly symmetric, and the iteration converges.</summary>
    /// <inheritdoc cref="Cholesky" path="/param"/>
    public EigenFactorization<T>? Eigen(int? threads = null) =>
        MatrixProduct.ThreadCount(threads) is var count && IsSymmetric && IsFinite ? EigenFactorization<T>.Of(ToDense(), count) : null;
}
