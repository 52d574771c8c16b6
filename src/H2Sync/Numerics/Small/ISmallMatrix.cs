#if NET
namespace H2Sync.Numerics;

/// <summary>
/// A square matrix, padded with zeros, that lives in registers. At these sizes a <see cref="FlatMatrix"/> spends more
/// time on allocation and loops than on arithmetic. In memory it is its entries, row by row.
/// </summary>
/// <remarks>
/// The runtime inlines only so much into one method, and an operation that it leaves as a call costs several times its
/// arithmetic. So methods that use many of them are kept from being inlined themselves.
/// </remarks>
internal interface ISmallMatrix<T>
    where T : struct, ISmallMatrix<T>
{
    /// <summary>The rows, and the columns.</summary>
    static abstract int Size { get; }

    /// <summary>A 1 in every entry.</summary>
    static abstract T Ones { get; }

    /// <summary>The square of the Frobenius norm.</summary>
    double Squares { get; }

    static abstract T operator +(in T a, in T b);

    static abstract T operator -(in T a, in T b);

    static abstract T operator *(double factor, in T a);

    static abstract T operator *(in T a, in T b);

    /// <summary>The sum of the products of corresponding entries.</summary>
    static abstract double Dot(in T a, in T b);

    /// <summary>The identity of the given size, and <paramref name="padding"/> on the rest of the diagonal.</summary>
    static abstract T Identity(int size = 4, double padding = 0);

    static abstract T From(FlatMatrix matrix);

    /// <summary>
    /// A diagonal of powers of two, each near the fourth root of the ratio of two column sums. It is 1 where that root
    /// is not between 1e-6 and 1e6.
    /// </summary>
    static abstract T BalancingFactors(in T above, in T below);

    /// <summary>The sum plus left * right, where left has this many rows and columns before its padding.</summary>
    static abstract SmallExtended<T> PlusProduct(in SmallExtended<T> sum, in T left, in T right, int rows, int depth);

    T Transpose();

    T Symmetrized();

    T Abs();

    T TimesEach(in T other);

    /// <summary>The product with a diagonal matrix on each side.</summary>
    T Scaled(in T rows, in T columns);

    /// <summary>The inverse of the diagonal.</summary>
    T InverseDiagonal();

    /// <summary>A diagonal of the square roots of this one's entries.</summary>
    T RootOfDiagonal();

    /// <summary>Whether elimination meets only positive pivots in this symmetric matrix.</summary>
    bool IsPositiveDefinite();

    /// <summary>Made without pivoting, so the caller must check what follows from it.</summary>
    /// <param name="size">The rows and columns past this many are those of the identity.</param>
    T UncheckedInverse(int size = 4);
}
#endif
