using System.Numerics.Tensors;
using TriangleMds.Distances;
using static System.FormattableString;

namespace TriangleMds.Analysis;

/// <summary>All distances among the points that have a class. Those points are numbered anew, in their order.</summary>
internal sealed class GroupedDistances
{
    private readonly PairLayout _layout;

    // In units of the longest distance, so that no square overflows.
    private readonly double[] _squares;

    /// <exception cref="ArgumentException">The classes do not match the points, or a distance is missing.</exception>
    public GroupedDistances(DistanceMatrix distances, IReadOnlyList<string?> classes, CancellationToken cancellation)
    {
        RequireOneEach(distances, classes);
        Points = [.. Enumerable.Range(0, distances.Count).Where(point => IsClass(classes[point]))];
        Names = [.. Points.Select(point => classes[point]!).Distinct().Order(StringComparer.Ordinal)];
        int NumberOf(int point) => Array.BinarySearch(Names, classes[point]!, StringComparer.Ordinal);
        Classes = new Partition(Array.ConvertAll(Points, NumberOf));

        // A layout needs a point.
        SizeLimits.RequireDense(Count, SizeLimits.BytesToHoldPair, nameof(distances));
        _layout = PairLayout.Dense(Math.Max(1, Count));
        _squares = Lengths(distances, cancellation);
        double longest = _squares.DefaultIfEmpty().Max();
        Unit = longest > 0 ? longest : 1;
        TensorPrimitives.Divide(_squares, Unit, _squares);
        TensorPrimitives.Multiply(_squares, _squares, _squares);
        SumOfSquares = _squares.Sum();
    }

    /// <summary>The caller's index of each point.</summary>
    public int[] Points { get; }

    public int Count => Points.Length;

    /// <summary>The name of each class.</summary>
    public string[] Names { get; }

    public Partition Classes { get; }

    /// <summary>The caller's length of a distance of 1.</summary>
    public double Unit { get; }

    public double SumOfSquares { get; }

    /// <summary>Why these classes cannot be compared, or null if they can.</summary>
    public string? Obstacle =>
        Names switch
        {
            [] => "no point has a class",
            [string only] => $"there is only one class, '{only}'",
            _ when Names.Length == Count => "no class has more than one point",
            _ when SumOfSquares == 0 => "all distances are zero",
            _ => null,
        };

    /// <summary>R writes NA where a class is not known.</summary>
    public static bool IsClass(string? name) => !string.IsNullOrWhiteSpace(name) && name != "NA";

    public static void RequireOneEach(DistanceMatrix distances, IReadOnlyList<string?> classes)
    {
        ArgumentNullException.ThrowIfNull(distances);
        ArgumentNullException.ThrowIfNull(classes);
        if (classes.Count != distances.Count)
        {
            throw new ArgumentException(
                Invariant($"There are {classes.Count} classes for {distances.Count} points. Give one for each point."),
                nameof(classes)
            );
        }
    }

    /// <summary>The same as the constructor, but it refuses classes that cannot be compared.</summary>
    public static GroupedDistances Comparable(
        DistanceMatrix distances,
        IReadOnlyList<string?> classes,
        CancellationToken cancellation
    )
    {
        var grouped = new GroupedDistances(distances, classes, cancellation);
        return grouped.Obstacle is string obstacle
            ? throw new ArgumentException($"The classes cannot be compared: {obstacle}.", nameof(classes))
            : grouped;
    }

    public double Square(int i, int j) => i == j ? 0 : _squares[_layout.DenseSlot(i, j)];

    /// <summary>The squared distances to the points i + 1, i + 2 and so on.</summary>
    public ReadOnlySpan<double> SquaresAfter(int i) => _layout.Row(_squares, i);

    private double[] Lengths(DistanceMatrix distances, CancellationToken cancellation)
    {
        double[] lengths = new double[_layout.PairCount];
        for (int i = 0, pair = 0; i < Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int j = i + 1; j < Count; j++, pair++)
            {
                lengths[pair] = distances.Between(Points[i], Points[j]);
                if (double.IsNaN(lengths[pair]))
                {
                    throw new ArgumentException(
                        $"Comparing classes needs every distance, and {distances.Names.Cell(Points[i], Points[j])} "
                            + "is missing. Tmds.Embed allows gaps, and its RepairedDistances fills them.",
                        nameof(distances)
                    );
                }
            }
        }

        return lengths;
    }
}
