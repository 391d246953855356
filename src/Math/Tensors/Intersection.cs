using System.Numerics;
using System.Numerics.Tensors;

namespace Weft.Numerics;

/// <summary>
/// What to do with an element and its counterpart. It states only the arithmetic; <see cref="Intersection"/> has the loops.
/// </summary>
internal interface IPairAction<T>
{
    void One(ref T target, T source);

    /// <summary>Does the same for two dense runs at once, if there is a quicker way.</summary>
    bool TryAll(Span<T> target, ReadOnlySpan<T> source);
}

/// <summary>Visits the elements that are active in both of two tensors of one shape.</summary>
internal static class Intersection
{
    public static void Visit<T, TAction>(in Storage<T> target, in Storage<T> source, ref TAction action)
        where T : unmanaged, IFloatingPointIeee754<T>
        where TAction : struct, IPairAction<T>
    {
        if (target.IsSparse || source.IsSparse)
        {
            for (var row = 0; row < target.Rows; row++)
            {
                VisitSparse(target.Row(row), source.Row(row), ref action);
            }

            return;
        }

        var targets = target.Values;
        var sources = source.Values;
        if (!action.TryAll(targets, sources))
        {
            for (var i = 0; i < targets.Length; i++)
            {
                action.One(ref targets[i], sources[i]);
            }
        }
    }

    public static void Apply<T, TAction>(in Storage<T> target, in Storage<T> source, TAction action)
        where T : unmanaged, IFloatingPointIeee754<T>
        where TAction : struct, IPairAction<T> => Visit(target, source, ref action);

    private static void VisitSparse<T, TAction>(in Storage<T> target, in Storage<T> source, ref TAction action)
        where T : unmanaged, IFloatingPointIeee754<T>
        where TAction : struct, IPairAction<T>
    {
        var targets = target.Values;
        var sources = source.Values;
        var targetIndices = target.Indices;
        var sourceIndices = source.Indices;
        if (!target.IsSparse)
        {
            for (var i = 0; i < sources.Length; i++)
            {
                action.One(ref targets[sourceIndices[i]], sources[i]);
            }
        }
        else if (!source.IsSparse)
        {
            for (var i = 0; i < targets.Length; i++)
            {
                action.One(ref targets[i], sources[targetIndices[i]]);
            }
        }
        else
        {
            for (int i = 0, j = 0; i < targets.Length && j < sources.Length;)
            {
                var order = targetIndices[i] - sourceIndices[j];
                if (order == 0)
                {
                    action.One(ref targets[i], sources[j]);
                }

                i += order <= 0 ? 1 : 0;
                j += order >= 0 ? 1 : 0;
            }
        }
    }
}

/// <summary>target += factor · source</summary>
internal readonly struct AddScaled<T>(T factor) : IPairAction<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public void One(ref T target, T source) => target += factor * source;

    public bool TryAll(Span<T> target, ReadOnlySpan<T> source)
    {
        TensorPrimitives.MultiplyAdd(source, factor, target, target);
        return true;
    }
}

/// <summary>target += factor · map(scale · source)</summary>
internal readonly struct AddMapped<T>(T factor, Func<T, T> map, T scale) : IPairAction<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public void One(ref T target, T source) => target += factor * map(scale * source);

    public bool TryAll(Span<T> target, ReadOnlySpan<T> source) => false;
}

/// <summary>target *= map(scale · source), where there is a map</summary>
internal readonly struct MultiplyBy<T>(Func<T, T>? map, T scale) : IPairAction<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public void One(ref T target, T source) => target *= map is null ? scale * source : map(scale * source);

    public bool TryAll(Span<T> target, ReadOnlySpan<T> source)
    {
        if (map is not null || scale != T.One)
        {
            return false;
        }

        TensorPrimitives.Multiply(target, source, target);
        return true;
    }
}

/// <summary>Σ target · source, or Σ target² over the same elements.</summary>
internal struct SumProducts<T>(bool squaresTarget) : IPairAction<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public double Total { get; private set; }

    public static double Of(in Storage<T> target, in Storage<T> source, bool squaresTarget = false)
    {
        var sum = new SumProducts<T>(squaresTarget);
        Intersection.Visit(target, source, ref sum);
        return sum.Total;
    }

    public void One(ref T target, T source) =>
        Total += double.CreateTruncating(target) * double.CreateTruncating(squaresTarget ? target : source);

    public bool TryAll(Span<T> target, ReadOnlySpan<T> source)
    {
        Total = Sums.OfProducts(target, squaresTarget ? target : source);
        return true;
    }
}
