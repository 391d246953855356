using System.Numerics;
using System.Runtime.CompilerServices;

namespace Weft.Numerics;

/// <summary>The innermost kernel: six rows by up to four vectors of the product, summed in registers.</summary>
/// <remarks>Each element is summed in the same order wherever its tile lies, so the way the work is divided never shows.</remarks>
internal static unsafe class Tile<T, TVector, TLanes>
    where T : unmanaged, IFloatingPointIeee754<T>
    where TVector : struct
    where TLanes : struct, ILanes<TVector, T>
{
    public const int Rows = 6;

    private interface IWidth
    {
        static abstract int Vectors { get; }
    }

    /// <summary>Multiplies up to six rows by a panel whose rows can be read to the end of their last vector.</summary>
    /// <param name="left">The rows.</param>
    /// <param name="right">The panel.</param>
    /// <param name="target">Where the product goes.</param>
    /// <param name="update">What is done with it there.</param>
    /// <param name="spare">Room for one whole tile.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(in Block<T> left, in Block<T> right, in Block<T> target, Update update, T* spare)
    {
        var vectors = (target.Columns + TLanes.Count - 1) / TLanes.Count;
        var width = vectors * TLanes.Count;
        var isWhole = target.Rows == Rows && target.Columns == width;
        var output = isWhole ? target : new Block<T>(spare, target.Rows, target.Columns, width);
        if (!isWhole && update != Update.Overwrite)
        {
            new Span<T>(spare, Rows * width).Clear();
            target.CopyTo(output);
        }

        switch (vectors)
        {
            case 1:
                Sum<One>(left, right, output, update);
                break;
            case 2:
                Sum<Two>(left, right, output, update);
                break;
            case 3:
                Sum<Three>(left, right, output, update);
                break;
            default:
                Sum<Four>(left, right, output, update);
                break;
        }

        if (!isWhole)
        {
            output.CopyTo(target);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Sum<TWidth>(in Block<T> left, in Block<T> right, in Block<T> target, Update update)
        where TWidth : struct, IWidth
    {
        // A short tile reads its last row again in place of those that it lacks.
        var last = left.Rows - 1;
        nint row1 = Math.Min(1, last) * left.RowStep, row2 = Math.Min(2, last) * left.RowStep, row3 = Math.Min(3, last) * left.RowStep;
        nint row4 = Math.Min(4, last) * left.RowStep, row5 = last * left.RowStep;
        nint leftStep = left.ColumnStep, rightStep = right.RowStep;
        T* a = left.Start, b = right.Start;
        TVector c00 = default, c01 = default, c02 = default, c03 = default;
        TVector c10 = default, c11 = default, c12 = default, c13 = default;
        TVector c20 = default, c21 = default, c22 = default, c23 = default;
        TVector c30 = default, c31 = default, c32 = default, c33 = default;
        TVector c40 = default, c41 = default, c42 = default, c43 = default;
        TVector c50 = default, c51 = default, c52 = default, c53 = default;
        for (var remaining = left.Columns; remaining > 0; remaining--, a += leftStep, b += rightStep)
        {
            var b0 = TLanes.Load(b);
            var b1 = TWidth.Vectors > 1 ? TLanes.Load(b + TLanes.Count) : default;
            var b2 = TWidth.Vectors > 2 ? TLanes.Load(b + (2 * TLanes.Count)) : default;
            var b3 = TWidth.Vectors > 3 ? TLanes.Load(b + (3 * TLanes.Count)) : default;
            Step<TWidth>(a[0], b0, b1, b2, b3, ref c00, ref c01, ref c02, ref c03);
            Step<TWidth>(a[row1], b0, b1, b2, b3, ref c10, ref c11, ref c12, ref c13);
            Step<TWidth>(a[row2], b0, b1, b2, b3, ref c20, ref c21, ref c22, ref c23);
            Step<TWidth>(a[row3], b0, b1, b2, b3, ref c30, ref c31, ref c32, ref c33);
            Step<TWidth>(a[row4], b0, b1, b2, b3, ref c40, ref c41, ref c42, ref c43);
            Step<TWidth>(a[row5], b0, b1, b2, b3, ref c50, ref c51, ref c52, ref c53);
        }

        var c = target.Start;
        var stride = target.RowStep;
        var adds = update != Update.Overwrite;
        var sign = TLanes.Broadcast(update == Update.Subtract ? T.NegativeOne : T.One);
        Finish<TWidth>(c, sign, adds, c00, c01, c02, c03);
        Finish<TWidth>(c + stride, sign, adds, c10, c11, c12, c13);
        Finish<TWidth>(c + (2 * stride), sign, adds, c20, c21, c22, c23);
        Finish<TWidth>(c + (3 * stride), sign, adds, c30, c31, c32, c33);
        Finish<TWidth>(c + (4 * stride), sign, adds, c40, c41, c42, c43);
        Finish<TWidth>(c + (5 * stride), sign, adds, c50, c51, c52, c53);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Step<TWidth>(
        T element, TVector b0, TVector b1, TVector b2, TVector b3, ref TVector c0, ref TVector c1, ref TVector c2, ref TVector c3)
        where TWidth : struct, IWidth
    {
        var a = TLanes.Broadcast(element);
        c0 = TLanes.MultiplyAdd(a, b0, c0);
        if (TWidth.Vectors > 1)
        {
            c1 = TLanes.MultiplyAdd(a, b1, c1);
        }

        if (TWidth.Vectors > 2)
        {
            c2 = TLanes.MultiplyAdd(a, b2, c2);
        }

        if (TWidth.Vectors > 3)
        {
            c3 = TLanes.MultiplyAdd(a, b3, c3);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Finish<TWidth>(T* row, TVector sign, bool adds, TVector c0, TVector c1, TVector c2, TVector c3)
        where TWidth : struct, IWidth
    {
        Put(row, sign, adds, c0);
        if (TWidth.Vectors > 1)
        {
            Put(row + TLanes.Count, sign, adds, c1);
        }

        if (TWidth.Vectors > 2)
        {
            Put(row + (2 * TLanes.Count), sign, adds, c2);
        }

        if (TWidth.Vectors > 3)
        {
            Put(row + (3 * TLanes.Count), sign, adds, c3);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Put(T* target, TVector sign, bool adds, TVector sum) =>
        TLanes.Store(adds ? TLanes.MultiplyAdd(sum, sign, TLanes.Load(target)) : sum, target);

    private readonly struct One : IWidth
    {
        public static int Vectors => 1;
    }

    private readonly struct Two : IWidth
    {
        public static int Vectors => 2;
    }

    private readonly struct Three : IWidth
    {
        public static int Vectors => 3;
    }

    private readonly struct Four : IWidth
    {
        public static int Vectors => 4;
    }
}
