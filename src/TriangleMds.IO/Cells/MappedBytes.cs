using System.Buffers;
using System.IO.MemoryMappedFiles;

namespace TriangleMds.IO;

/// <summary>
/// The rest of a view of a mapped file, in place. Copying a large file into fresh memory takes as long as parsing it.
/// </summary>
internal sealed unsafe class MappedBytes : MemoryManager<byte>
{
    private readonly MemoryMappedViewStream _view;
    private readonly byte* _start;
    private readonly int _length;

    public MappedBytes(MemoryMappedViewStream view, int length)
    {
        view.SafeMemoryMappedViewHandle.AcquirePointer(ref _start);
        _start += view.PointerOffset + view.Position;
        _view = view;
        _length = length;
        view.Position += length;
    }

    public override Span<byte> GetSpan() => new(_start, _length);

    public override MemoryHandle Pin(int elementIndex = 0) => new(_start + elementIndex);

    public override void Unpin() { }

    protected override void Dispose(bool disposing) => _view.SafeMemoryMappedViewHandle.ReleasePointer();
}
