using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TriangleMds.Numerics;

/// <summary>A piece of work that can run at any vector width.</summary>
internal interface IKernel<T>
{
    void Run<TLanes>()
        where TLanes : struct, ILanes<TLanes, T>;
}

/// <summary>Chooses the vector width, once for each block of work.</summary>
internal static class Simd
{
    /// <summary>The widest accelerated register in bits, or 0 for scalar code.</summary>
    public static int WidestBits =>
        Vector512.IsHardwareAccelerated ? 512
        : Vector256.IsHardwareAccelerated ? 256
        : Vector128.IsHardwareAccelerated ? 128
        : 0;

    /// <summary>
    /// Runs a kernel at the given width. A width that the processor lacks is emulated, so tests can reach them all.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Run<TKernel, T>(ref TKernel kernel, int bits)
        where TKernel : IKernel<T>
        where T : IBinaryFloatingPointIeee754<T>
    {
        switch (bits)
        {
            case 512:
                kernel.Run<Lanes512<T>>();
                break;
            case 256:
                kernel.Run<Lanes256<T>>();
                break;
            case 128:
                kernel.Run<Lanes128<T>>();
                break;
            default:
                kernel.Run<OneLane<T>>();
                break;
        }
    }
}
