using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TriangleMds.Numerics;

/// <summary>
/// An array that starts on a cache line. A vector that straddles two lines takes twice as long to read, and longer
/// still to write.
/// </summary>
/// <remarks>
/// It is not pinned, since pinned arrays are slow to make and to collect. The collector leaves large arrays in place,
/// and a small one that it moves is only slower.
/// </remarks>
internal readonly struct AlignedBuffer<T>
    where T : unmanaged
{
    private const int CacheLine = 64;

    private readonly T[] _array;
    private readonly int _start;
    private readonly int _length;

    public AlignedBuffer(int length)
    {
        int size = Unsafe.SizeOf<T>();
        _array = new T[length + (CacheLine / size)];
        _start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_array, 0) & (CacheLine - 1)) / size;
        _length = length;
    }

    public Span<T> Span => _array.AsSpan(_start, _length);
}
