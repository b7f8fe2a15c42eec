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
    // The wider a strip, the less often each pair (i, j) is narrowed to a float. But each thread has a panel.
    private const int MaxWidth = 512;
    private const int MaxColumnsOfAllThreads = 4096;

    // The panel holds a cache line of columns for row after row, so that a tile reads it in order.
    private const int Group = 16;

    // The sides and counts of four rows fit sixteen registers, and a claim's pairs fit the second cache.
    private const int RowsPerTile = 4;
    private const int RowsPerClaim = 16;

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
    private readonly int _panelRows;
    private readonly AlignedBuffer<float> _sides;

    // One panel of counts for each thread.
    private readonly AlignedBuffer<int>[] _counts;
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

        int threads = distances.Count < MinPointsForThreads ? 1 : run.Team.Threads;
        int width = Math.Clamp(MaxColumnsOfAllThreads / threads, MaxWidth / 4, MaxWidth);
        Width = (Math.Min(width, distances.Count) + Group - 1) & -Group;

        // The last tile may reach beyond the last point.
        _panelRows = distances.Count + RowsPerTile;
        _sides = new AlignedBuffer<float>(_panelRows * Width);
        _counts = new AlignedBuffer<int>[threads];
        foreach (ref AlignedBuffer<int> counts in _counts.AsSpan())
        {
            counts = new AlignedBuffer<int>(_panelRows * Width);
        }
    }

    public int Width { get; }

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
            var rows = new Rows(this, _counts[thread]);
            Simd.Run<Rows, float>(ref rows, _run.VectorBits);
            rows.Dispose();
        });
        _run.Team.Run(_counts.Length, MovePanelCounts);
    }

    /// <summary>
    /// Where an entry lies if the first index goes in groups, and each group holds all of the second.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Packed(int grouped, int other, int others, int group) =>
        ((grouped & -group) * others) + (other * group) + (grouped & (group - 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PanelAt(int row, int column) => Packed(column, row, _panelRows, Group);

    /// <summary>The panel holds NaN where k &lt;= i, so a vector may reach across the diagonal.</summary>
    private void FillPanel(int thread)
    {
        bool fits = true;
        Span<float> sides = _sides.Span;
        for (int i = _end * thread / _counts.Length; i < _end * (thread + 1) / _counts.Length; i++)
        {
            int beforeRow = _layout.RowStart(i) - i - 1;
            for (int column = 0; column < Width; column += Group)
            {
                Span<float> group = sides.Slice(PanelAt(i, column), Group);
                for (int lane = 0, k = FirstColumn + column; lane < group.Length; lane++, k++)
                {
                    group[lane] = k > i ? Narrow(_values[beforeRow + k], ref fits) : Missing;
                }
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
            foreach (AlignedBuffer<int> counts in _counts)
            {
                Span<int> panel = counts.Span;
                for (int column = skipped, pair = _layout.DenseSlot(i, FirstColumn + column); column < Width; column++)
                {
                    _broken[pair++] += (ushort)panel[PanelAt(i, column)];
                    panel[PanelAt(i, column)] = 0;
                }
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
