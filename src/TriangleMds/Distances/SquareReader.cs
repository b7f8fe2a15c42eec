using TriangleMds.Numerics;
using static System.FormattableString;

namespace TriangleMds.Distances;

/// <summary>Applies the input rules to a square table, and keeps one value for each pair.</summary>
internal sealed class SquareReader
{
    private const string Parameter = "distances";

    // Covers values that went through single precision or were printed to seven digits.
    private const double Rounding = 1e-6;

    // The mirror cells of a tile this wide stay in the cache while it is read.
    private const int Tile = 32;

    // Enough of a row to tell whether its diagonal stands above it.
    private const int CellsSampledPerRow = 64;

    private readonly SquareTable _table;
    private readonly PointNames _names;
    private readonly PairLayout _layout;
    private readonly double[] _values;
    private readonly bool _readUpper;
    private readonly bool _readLower;

    private SquareReader(SquareTable table, PointNames names, CancellationToken cancellation)
    {
        _table = table;
        _names = names;
        _layout = PairLayout.Dense(table.Size);
        _values = GC.AllocateUninitializedArray<double>(_layout.PairCount);
        bool upper = HoldsValues(lower: false, cancellation);
        bool lower = HoldsValues(lower: true, cancellation);
        _readUpper = upper || !lower;
        _readLower = lower || !upper;
    }

    public static DistanceMatrix Read(SquareTable table, IReadOnlyList<string>? labels, RunContext run)
    {
        SizeLimits.RequireDense(table.Size, SizeLimits.BytesToHoldPair, Parameter);
        var names = new PointNames(labels, table.Size);
        var reader = new SquareReader(table, names, run.Cancellation);
        reader.RefuseSimilarities();

        var blocks = new BlockSummary[reader._layout.BlockCount];
        run.Team.Run(blocks.Length, block => blocks[block] = reader.ReadBlock(block, run.Cancellation));
        var rules = new CellRules(names, Parameter);
        foreach (BlockSummary block in blocks)
        {
            rules.Merge(block.Rules);
        }

        string[] cellWarnings = rules.Finish(reader._values);
        string[] warnings = [.. reader.DiagonalWarnings(), .. cellWarnings, .. reader.AsymmetryWarnings(blocks)];
        return new DistanceMatrix(reader._layout, reader._values, null, names, warnings);
    }

    /// <summary>Whether a triangle holds anything but zeros and NaN. If only one does, it is mirrored.</summary>
    private bool HoldsValues(bool lower, CancellationToken cancellation)
    {
        for (int i = 0; i < _table.Size; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            int first = lower ? 0 : i + 1;
            int end = lower ? i : _table.Size;
            for (int j = first; j < end; j++)
            {
                if (Math.Abs(_table[i, j]) > 0)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>
    /// A point is nearest to itself. Where most points score highest with themselves, the values are similarities.
    /// </summary>
    private void RefuseSimilarities()
    {
        int[] standingOut = [.. Enumerable.Range(0, _table.Size).Where(DiagonalExceedsRow)];
        if (standingOut.Length > _table.Size / 2)
        {
            int i = standingOut[0];
            throw new ArgumentException(
                "The values look like similarities, not distances: the diagonal is "
                    + Invariant($"larger than the rest of its row ({_table[i, i]} at {_names.Cell(i, i)}). ")
                    + "Convert them first, with max - s for ratings or sqrt(1 - r) for correlations. "
                    + "If they are distances, set the diagonal to zero.",
                Parameter
            );
        }
    }

    private bool DiagonalExceedsRow(int i)
    {
        double diagonal = _table[i, i];
        if (diagonal is not (> 0 and <= double.MaxValue))
        {
            return false;
        }

        int smaller = 0;
        int larger = 0;
        for (int j = 0; j < _table.Size; j += 1 + (_table.Size / CellsSampledPerRow))
        {
            bool isRead = j > i ? _readUpper : _readLower;
            double other = isRead ? _table[i, j] : _table[j, i];
            smaller += other < diagonal ? 1 : 0;
            larger += other > diagonal ? 1 : 0;
        }

        // Not "all smaller": in a covariance matrix a few values may pass the diagonal.
        return smaller > 4 * larger;
    }

    private BlockSummary ReadBlock(int block, CancellationToken cancellation)
    {
        var found = new BlockSummary { Rules = new CellRules(_names, Parameter) };
        Span<double> mirror = stackalloc double[Tile * Tile];
        mirror.Fill(double.NaN);
        (int first, int end) = _layout.BlockRows(block);
        for (int i = first; i < end; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (_readUpper)
            {
                _table.CopyRow(i, i + 1, _layout.Row(_values, i));
            }
            else
            {
                _layout.Row(_values, i).Fill(double.NaN);
            }
        }

        for (int top = first; top < end; top += Tile)
        {
            cancellation.ThrowIfCancellationRequested();
            int bottom = Math.Min(top + Tile, end);
            for (int left = top; left < _table.Size; left += Tile)
            {
                int right = Math.Min(left + Tile, _table.Size);
                for (int j = left; j < right && _readLower; j++)
                {
                    _table.CopyRow(j, top, mirror.Slice((j - left) * Tile, bottom - top));
                }

                for (int i = top; i < bottom; i++)
                {
                    int from = Math.Max(left, i + 1);
                    Span<double> uppers = _values.AsSpan(_layout.RowStart(i) + (from - i - 1), right - from);
                    for (int k = 0, at = ((from - left) * Tile) + (i - top); k < uppers.Length; k++, at += Tile)
                    {
                        bool isOrdinary = uppers[k] == mirror[at] && uppers[k] is > 0 and <= double.MaxValue;
                        if (!isOrdinary)
                        {
                            uppers[k] = found.Combine(uppers[k], mirror[at], i, from + k);
                        }
                    }
                }
            }
        }

        return found;
    }

    private IEnumerable<string> DiagonalWarnings()
    {
        int[] nonZero = [.. Enumerable.Range(0, _table.Size).Where(i => Math.Abs(_table[i, i]) > 0)];
        double rounding = nonZero.Length == 0 ? 0 : CellRules.RoundingAmong(_values);
        nonZero = Array.FindAll(nonZero, i => Math.Abs(_table[i, i]) > rounding);
        if (nonZero is [int i, ..])
        {
            yield return Invariant($"The diagonal was ignored: {nonZero.Length} of its values are not zero, ")
                + Invariant($"such as {_table[i, i]} at {_names.Cell(i, i)}.");
        }
    }

    private IEnumerable<string> AsymmetryWarnings(BlockSummary[] blocks)
    {
        long count = blocks.Sum(block => block.Asymmetric);
        if (count > 0)
        {
            (int i, int j) = blocks.MaxBy(block => block.WorstGap).Worst;
            yield return Invariant($"The matrix is not symmetric: {count} pair(s) were averaged. The worst is ")
                + Invariant($"{_names.Cell(i, j)}, with {_table[i, j]} one way and {_table[j, i]} the other.");
        }
    }

    private struct BlockSummary
    {
        public CellRules Rules;
        public long Asymmetric;
        public double WorstGap;
        public (int I, int J) Worst;

        public double Combine(double upper, double lower, int i, int j)
        {
            upper = Rules.Accept(upper, i, j);
            lower = Rules.Accept(lower, j, i);
            if (double.IsNaN(upper) || double.IsNaN(lower))
            {
                return double.IsNaN(upper) ? lower : upper;
            }

            double gap = Math.Abs(upper - lower);
            if (gap > Rounding * Math.Max(upper, lower))
            {
                Asymmetric++;
                if (gap > WorstGap)
                {
                    WorstGap = gap;
                    Worst = (i, j);
                }
            }

            return (upper / 2) + (lower / 2);
        }
    }
}
