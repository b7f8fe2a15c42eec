using System.Globalization;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using TriangleMds.Numerics;

namespace TriangleMds.Tests;

[Trait("Category", "Kernel")]
public class SimdTests
{
    /// <summary>A misspelt runtime switch is silently ignored, and would test one width several times.</summary>
    [Fact]
    public void The_runtime_gives_the_width_that_this_run_is_meant_to_test()
    {
        string? setting = Environment.GetEnvironmentVariable("TMDS_EXPECTED_MAX_BITS");
        Assert.SkipWhen(string.IsNullOrEmpty(setting), "TMDS_EXPECTED_MAX_BITS is not set.");
        int expected = int.Parse(setting, CultureInfo.InvariantCulture);

        Simd.WidestBits.Should().BeLessThanOrEqualTo(expected);

        // The runtime declines 512 bits on processors that slow down for them, so only its own word counts there.
        bool available = expected switch
        {
            512 => System.Runtime.Intrinsics.Vector512.IsHardwareAccelerated,
            256 => Avx2.IsSupported,
            128 => Sse2.IsSupported || AdvSimd.IsSupported,
            _ => true,
        };
        Assert.SkipUnless(available, $"This processor has no {expected}-bit vectors.");
        Simd.WidestBits.Should().Be(expected);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(128, 2)]
    [InlineData(256, 4)]
    [InlineData(512, 8)]
    public void A_kernel_runs_at_the_width_asked_for(int bits, int doubles)
    {
        var kernel = default(LaneCounter);

        Simd.Run<LaneCounter, double>(ref kernel, bits);

        kernel.Lanes.Should().Be(doubles);
    }

#if DEBUG
    [Theory]
    [InlineData(-1)]
    [InlineData(7)]
    public void A_debug_build_refuses_a_vector_that_leaves_its_array(int index)
    {
        double[] values = new double[10];

        Action read = () => Lanes256<double>.Load(values, index);
        Action write = () => Lanes256<double>.All(1).Store(values, index);

        read.Should().Throw<InvalidOperationException>();
        write.Should().Throw<InvalidOperationException>();
    }
#endif

    private struct LaneCounter : IKernel<double>
    {
        public double Lanes { get; private set; }

        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, double> => Lanes = TLanes.All(1).Sum();
    }
}
