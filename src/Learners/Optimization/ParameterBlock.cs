namespace Weft.Learners;

/// <summary>The shape of some parameters that start at zero and lie row after row.</summary>
/// <param name="Rows">The number of rows.</param>
/// <param name="Columns">The parameters in each.</param>
/// <param name="IsSparse">Whether a step touches only some rows, and should cost only what it touches.</param>
internal readonly record struct ParameterBlock(int Rows, int Columns, bool IsSparse)
{
    public int Length => checked(Rows * Columns);
}
