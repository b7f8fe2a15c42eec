using MathNet.Numerics.Distributions;

namespace TriangleMds.Scenarios;

/// <summary>
/// True distances, a measured copy that the methods below spoil step by step, and the pairs that were planted as
/// outliers.
/// </summary>
public sealed class Table(double[,] truth, Random random)
{
    private readonly bool[,] _planted = new bool[truth.GetLength(0), truth.GetLength(0)];

    public Table(double[][] points, Random random)
        : this(Layouts.Distances(points), random) => Points = points;

    /// <summary>The true positions, where the table was made from them.</summary>
    public double[][] Points { get; } = [];

    public double[,] Truth => truth;

    public double[,] Measured { get; } = (double[,])truth.Clone();

    public int Count => truth.GetLength(0);

    public IEnumerable<(int I, int J)> Planted => Layouts.Pairs(Count).Where(pair => IsPlanted(pair.I, pair.J));

    /// <summary>Uniform points in the unit cube.</summary>
    public static Table Cube(int count, int dimensions, int seed)
    {
        var random = new Random(seed);
        return new Table(Layouts.Cube(count, dimensions, random), random);
    }

    public bool IsPlanted(int i, int j) => _planted[i, j];

    /// <summary>The paper's model: a share of the pairs take the true distance of some other pair.</summary>
    public Table WithOutliers(double share) => WithOutliers(share, (_, _) => RandomDistance());

    public Table WithOutliers(double share, Func<double, Random, double> spoil) =>
        WithOutlierCount((int)Math.Round(share * Count * (Count - 1) / 2), spoil);

    public Table WithOutlierCount(int count, Func<double, Random, double>? spoil = null)
    {
        foreach ((int i, int j) in RandomPairs(count))
        {
            Plant(i, j, spoil?.Invoke(Measured[i, j], random) ?? RandomDistance());
        }

        return this;
    }

    /// <summary>Every distance of the first points is an outlier.</summary>
    public Table WithGarbagePoints(int count)
    {
        foreach ((int i, int j) in Layouts.Pairs(Count).Where(pair => pair.I < count))
        {
            Plant(i, j, RandomDistance());
        }

        return this;
    }

    public Table WithMissing(double share)
    {
        foreach ((int i, int j) in RandomPairs((int)Math.Round(share * Count * (Count - 1) / 2)))
        {
            (Measured[i, j], Measured[j, i], _planted[i, j], _planted[j, i]) = (double.NaN, double.NaN, false, false);
        }

        return this;
    }

    /// <summary>Normal noise in proportion to each distance.</summary>
    public Table WithNoise(double deviation) =>
        Transformed(value => value * Math.Abs(Normal.Sample(random, 1, deviation)));

    /// <summary>A log-normal factor whose mean is 1.</summary>
    public Table WithLogNormalNoise(double sigma) =>
        Transformed(value => value * LogNormal.Sample(random, -sigma * sigma / 2, sigma));

    public Table Transformed(Func<double, double> transform)
    {
        foreach ((int i, int j) in Layouts.Pairs(Count))
        {
            Measured[i, j] = Measured[j, i] = transform(Measured[i, j]);
        }

        return this;
    }

    /// <summary>The measured table as an oracle would filter it.</summary>
    public double[,] WithoutPlanted()
    {
        double[,] kept = (double[,])Measured.Clone();
        foreach ((int i, int j) in Planted)
        {
            kept[i, j] = kept[j, i] = double.NaN;
        }

        return kept;
    }

    private void Plant(int i, int j, double value)
    {
        _planted[i, j] = _planted[j, i] = value != truth[i, j];
        Measured[i, j] = Measured[j, i] = value;
    }

    private double RandomDistance()
    {
        int i = random.Next(Count);
        return truth[i, (i + 1 + random.Next(Count - 1)) % Count];
    }

    /// <summary>Selection sampling: exactly this many pairs, with no list of them all.</summary>
    private IEnumerable<(int I, int J)> RandomPairs(int count)
    {
        long left = (long)Count * (Count - 1) / 2;
        foreach ((int, int) pair in Layouts.Pairs(Count))
        {
            if (random.NextInt64(left--) < count)
            {
                count--;
                yield return pair;
            }
        }
    }
}
