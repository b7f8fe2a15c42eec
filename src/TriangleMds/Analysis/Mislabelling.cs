using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace TriangleMds.Analysis;

/// <summary>Finds the points that clearly belong to another class than they were given.</summary>
/// <remarks>
/// A suspect is nearer to another class's centroid than to its own, and has its neighbours in that class. Where classes
/// overlap, many sound points are such. So it is named only if, along the line through the two centroids, the classes
/// lie apart, and no member of its own class would stray so far.
/// </remarks>
internal sealed class Mislabelling
{
    // Enough that one odd neighbour does not decide.
    private const int Neighbours = 5;

    // The gap between the means, over the sum of the deviations. One cloud cut in two gives 1.3 if it is normal, and
    // 1.7 if it is even.
    private const double MinSeparation = 2.5;

    // The chance that a table of normal classes has a sound point that strays far enough.
    private const double FalseAlarms = 0.01;

    // More strays than this share of a class are a part of it, and no slips.
    private const double MaxShare = 0.25;

    private readonly GroupedDistances _grouped;
    private readonly Partition _classes;
    private readonly Centroids _centroids;

    // For each point, the class whose centroid is nearest.
    private readonly int[] _nearest;

    private Mislabelling(GroupedDistances grouped, CancellationToken cancellation)
    {
        _grouped = grouped;
        _classes = grouped.Classes;
        _centroids = new Centroids(grouped);
        _nearest = new int[grouped.Count];
        for (int point = 0; point < _nearest.Length; point++)
        {
            cancellation.ThrowIfCancellationRequested();
            _nearest[point] = NearestClass(point);
        }
    }

    /// <summary>Each such point with the class that it lies in, in the order of the points.</summary>
    public static (int Point, int Class)[] Find(GroupedDistances grouped, CancellationToken cancellation)
    {
        var search = new Mislabelling(grouped, cancellation);
        IEnumerable<(int, int)> confused = Enumerable
            .Range(0, grouped.Count)
            .Where(search.IsSuspect)
            .Select(point => (grouped.Classes.ClassOf(point), search._nearest[point]))
            .Distinct();
        List<(int, int)> found = [];
        foreach ((int own, int other) in confused)
        {
            cancellation.ThrowIfCancellationRequested();
            IEnumerable<int> named = search.Strays(own, other).Where(point => search.HasNeighboursIn(point, other));
            found.AddRange(named.Select(point => (point, other)));
        }

        return [.. found.Order()];
    }

    private bool IsSuspect(int point) => _nearest[point] != _classes.ClassOf(point);

    /// <summary>A class of one shows no spread, so it neither loses nor claims a point.</summary>
    private int NearestClass(int point)
    {
        int own = _classes.ClassOf(point);
        IEnumerable<int> rivals = Enumerable.Range(0, _classes.ClassCount).Where(group => _classes.SizeOf(group) > 1);
        return _classes.SizeOf(own) == 1
            ? own
            : rivals.MinBy(group => (_centroids.SquareToOthers(point, group), group != own));
    }

    /// <summary>The points of one class that lie too far towards another.</summary>
    private IEnumerable<int> Strays(int own, int other)
    {
        // The difference of the squares is linear in the place along the line through the centroids.
        double Place(int point) => _centroids.SquareToOthers(point, own) - _centroids.SquareToOthers(point, other);
        ClassOnLine OnLine(int group, int rival, int towardsRival) =>
            new(
                _classes
                    .Members(group)
                    .ToLookup(point => _nearest[point] == rival, point => towardsRival * Place(point))
            );

        ClassOnLine home = OnLine(own, other, towardsRival: 1);
        ClassOnLine away = OnLine(other, own, towardsRival: -1);
        if (home.Sound.Count < 2 || away.Sound.Count < 2)
        {
            return [];
        }

        // Each suspect that is taken back widens its class, which may bring in the next (Hadi's forward search).
        while (TakeBack(home, away) + TakeBack(away, home) > 0) { }

        double gap = -(home.Sound.Mean + away.Sound.Mean);
        bool areApart = gap > MinSeparation * (home.Sound.StandardDeviation + away.Sound.StandardDeviation);
        bool areFew = home.Strays.Count <= Math.Max(1, MaxShare * _classes.SizeOf(own));
        double limit = Limit(home.Sound, away.Sound);
        bool IsStray(int point) => _nearest[point] == other && Place(point) > limit;
        return areApart && areFew ? _classes.Members(own).Where(IsStray) : [];
    }

    /// <summary>Makes the strays within the limit sound, and returns how many they were.</summary>
    private int TakeBack(ClassOnLine line, ClassOnLine other)
    {
        double limit = Limit(line.Sound, other.Sound);
        line.Sound.PushRange(line.Strays.Where(place => place <= limit));
        return line.Strays.RemoveAll(place => place <= limit);
    }

    /// <summary>Student's limit for one more member. A class borrows the other's spread if that is wider.</summary>
    private double Limit(RunningStatistics own, RunningStatistics other)
    {
        long freedom = own.Count + other.Count - 2;
        double pooled = (((own.Count - 1) * own.Variance) + ((other.Count - 1) * other.Variance)) / freedom;
        double spread = Math.Sqrt(Math.Max(own.Variance, pooled) * (1 + (1.0 / own.Count)));
        return own.Mean + (spread * StudentT.InvCDF(0, 1, freedom, 1 - (FalseAlarms / _grouped.Count)));
    }

    /// <summary>Whether most of its nearest sound points are of that class, and none is of its own.</summary>
    private bool HasNeighboursIn(int point, int other)
    {
        int[] classes =
        [
            .. Enumerable
                .Range(0, _grouped.Count)
                .Where(neighbour => !IsSuspect(neighbour))
                .OrderBy(neighbour => _grouped.Square(point, neighbour))
                .Take(Math.Min(Neighbours, _classes.Members(other).Count(member => !IsSuspect(member))))
                .Select(_classes.ClassOf),
        ];
        return 2 * classes.Count(group => group == other) > classes.Length
            && !classes.Contains(_classes.ClassOf(point));
    }

    /// <summary>The places of a class's members along a line, which rise towards the other class.</summary>
    private sealed class ClassOnLine(ILookup<bool, double> bySuspicion)
    {
        public RunningStatistics Sound { get; } = new(bySuspicion[false]);

        public List<double> Strays { get; } = [.. bySuspicion[true]];
    }
}
