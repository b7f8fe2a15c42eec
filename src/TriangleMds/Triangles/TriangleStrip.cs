using System.Runtime.CompilerServices;
using TriangleMds.Distances;
using TriangleMds.Numerics;

namespace TriangleMds.Triangles;

/// <summary>
/// Counts the broken triangles i &lt; j &lt; k whose k lies in a strip of columns, with k in the vector lanes.
/// </summary>
/// <remarks>
/// The strip is copied into a single-precision panel. Twice as many floats fit a register, and they decide nearly every
/// triangle: with s the sum of the sides and h the longest, it is broken if s &lt; h (2 - tolerance). The few triangles
/// too near that line go to the rule in doubles.
/// </remarks>
internal sealed partial class TriangleStrip
{
    // Eight panel rows of 256 floats, with their counts, fill half of a 32 KB first-level cache.
    public const int Width = 256;
    private const int RowsInCache = 8;

    // Rows lie one cache line more than their width apart. At a power of two, the processor mistakes a write to one for
    // a write to another.
    private const int Pitch = Width + 16;

    // Floats keep their full precision, and their sums stay finite, between these.
    private const float MinScreened = 1e-30f;
    private const float MaxScreened = 1e30f;

    // Nearer to underflow, the rule in doubles rounds so coarsely that only it can say what it decides.
    private const double MinExact = 1e-290;

    // Below this a second thread costs more than it saves.
    private const int MinPointsForThreads = 200;

    // Arithmetic hands a NaN on with its sign, and the kernel reads a clear sign bit as "not broken".
    private static readonly float Missing = Math.Abs(float.NaN);

    private readonly PairLayout _layout;
    private readonly double[] _values;
    private readonly TriangleRule _rule;
    private readonly ushort[] _broken;
    private readonly RunContext _run;
    private readonly double _perUnit;
    private readonly AlignedBuffer<float> _sides;

    // One panel of counts for each thread, with two spare rows for its doubts.
    private readonly AlignedBuffer<float>[] _counts;
    private int _end;
    private int _claimedRows;
    private bool _panelFits;

    /// <param name="distances">A dense matrix.</param>
    /// <param name="rule">When a triangle is broken.</param>
    /// <param name="broken">The count of each pair, which is added to.</param>
    /// <param name="run">The call's threads and cancellation.</param>
    public TriangleStrip(DistanceMatrix distances, TriangleRule rule, ushort[] broken, RunContext run)
    {
        _layout = distances.Layout;
        _values = distances.Values;
        _rule = rule;
        _broken = broken;
        _run = run;
        _perUnit = Math.Min(1 / Statistics.TypicalDistance(_values), double.MaxValue);
        _sides = new AlignedBuffer<float>(distances.Count * Pitch);
        _counts = new AlignedBuffer<float>[distances.Count < MinPointsForThreads ? 1 : run.Team.Threads];
        foreach (ref AlignedBuffer<float> counts in _counts.AsSpan())
        {
            counts = new AlignedBuffer<float>((distances.Count + 2) * Pitch);
        }
    }

    private int FirstColumn => _end - Width;

    /// <summary>Counts the strip that ends before column <paramref name="end"/>.</summary>
    public void Count(int end)
    {
        _end = end;
        _claimedRows = 0;
        _panelFits = true;
        _run.Team.Run(_counts.Length, FillPanel);
        _run.Team.Run(_counts.Length, thread =>
        {
            var kernel = new RowsKernel(this, thread);
            Simd.Run<RowsKernel, float>(ref kernel, _run.VectorBits);
        });
        _run.Team.Run(_counts.Length, MovePanelCounts);
    }

    /// <summary>The panel holds NaN where k &lt;= i, so a row's first vector may start early.</summary>
    private void FillPanel(int thread)
    {
        bool fits = true;
        for (int i = thread; i < _end; i += _counts.Length)
        {
            Span<float> row = _sides.Span.Slice(i * Pitch, Width);
            int skipped = Math.Max(0, i + 1 - FirstColumn);
            row[..skipped].Fill(Missing);
            for (int k = skipped, pair = _layout.DenseSlot(i, FirstColumn + k); k < row.Length; k++, pair++)
            {
                row[k] = Narrow(_values[pair], ref fits);
            }
        }

        if (!fits)
        {
            _panelFits = false;
        }
    }

    private void MovePanelCounts(int thread)
    {
        for (int i = _end * thread / _counts.Length; i < _end * (thread + 1) / _counts.Length; i++)
        {
            int skipped = Math.Max(0, i + 1 - FirstColumn);
            foreach (AlignedBuffer<float> counts in _counts)
            {
                Span<float> row = counts.Span.Slice(i * Pitch, Width);
                for (int k = skipped, pair = _layout.DenseSlot(i, FirstColumn + k); k < row.Length; k++, pair++)
                {
                    _broken[pair] += (ushort)float.ConvertToIntegerNative<int>(row[k]);
                }

                row.Clear();
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Narrow(double value, ref bool fits)
    {
        float narrow = Math.Abs((float)(value * _perUnit));
        bool isTooSmall = (narrow < MinScreened || value < MinExact) && value != 0;
        if (narrow > MaxScreened || isTooSmall)
        {
            fits = false;
            return 1;
        }

        return narrow;
    }
}
