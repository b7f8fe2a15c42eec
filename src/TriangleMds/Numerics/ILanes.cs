namespace TriangleMds.Numerics;

/// <summary>
/// A group of numbers that one instruction works on. Each kernel is written once against this
/// interface, and the JIT makes a copy for the width in use.
/// </summary>
/// <remarks>Comparisons give a mask: all bits set where they hold, and zero elsewhere or on NaN.</remarks>
internal interface ILanes<TSelf, T>
    where TSelf : struct, ILanes<TSelf, T>
{
    static abstract int Count { get; }

    static abstract TSelf All(T value);

    /// <summary>Reads <see cref="Count"/> values. Only debug builds check the bounds.</summary>
    static abstract TSelf Load(ReadOnlySpan<T> source, nint index);

    /// <summary>
    /// A mask of the lanes whose flag is false, from <see cref="Count"/> flags. For lanes of doubles only.
    /// </summary>
    /// <remarks>
    /// The flags are read as one little-endian integer and broadcast, and each lane tests its own byte. Only debug
    /// builds check the bounds.
    /// </remarks>
    static abstract TSelf WhereFalse(ReadOnlySpan<bool> flags, nint index);

    static abstract TSelf operator +(TSelf left, TSelf right);

    static abstract TSelf operator -(TSelf left, TSelf right);

    static abstract TSelf operator *(TSelf left, TSelf right);

    static abstract TSelf operator /(TSelf left, TSelf right);

    static abstract TSelf operator &(TSelf left, TSelf right);

    static abstract TSelf operator |(TSelf left, TSelf right);

    static abstract TSelf operator ^(TSelf left, TSelf right);

    static abstract TSelf Less(TSelf left, TSelf right);

    static abstract TSelf IsNumber(TSelf value);

    /// <summary>
    /// The integer 1 in the lanes whose sign bit is set, NaN or not, and 0 elsewhere. For lanes of floats only.
    /// </summary>
    /// <remarks>It is quicker than a comparison, which goes through a mask register.</remarks>
    static abstract TSelf SignBit(TSelf value);

    /// <summary>The sums of lanes that hold the bits of integers. For lanes of floats only.</summary>
    static abstract TSelf AddIntegers(TSelf left, TSelf right);

    /// <summary>The larger value; either one if there is a NaN.</summary>
    static abstract TSelf Max(TSelf left, TSelf right);

    static abstract TSelf Sqrt(TSelf value);

    /// <summary>left * right + addend, fused where the processor can.</summary>
    static abstract TSelf MultiplyAdd(TSelf left, TSelf right, TSelf addend);

    /// <summary>Writes <see cref="Count"/> values. Only debug builds check the bounds.</summary>
    void Store(Span<T> destination, nint index);

    T Sum();

    /// <summary>One bit for each lane of a mask, lane 0 lowest.</summary>
    ulong ToBits();
}
