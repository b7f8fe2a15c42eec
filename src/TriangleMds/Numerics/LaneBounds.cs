using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace TriangleMds.Numerics;

/// <summary>The bounds check of the lanes' reads and writes, in debug builds only.</summary>
/// <remarks>
/// An assertion is a call that may return, so a kernel would save all its registers around each. That makes it more
/// than twice as slow, and a throw does not.
/// </remarks>
internal static class LaneBounds
{
    [Conditional("DEBUG")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Check(nint index, int lanes, int length)
    {
        if (index < 0 || index + lanes > length)
        {
            Throw();
        }
    }

    [DoesNotReturn]
    private static void Throw() => throw new InvalidOperationException("A kernel reached beyond its array.");
}
