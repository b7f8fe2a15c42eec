using System.Numerics;
using System.Numerics.Tensors;
using TriangleMds.Distances;
using TriangleMds.Numerics;

namespace TriangleMds;

// FromVectors has a name of its own because a call such as FromPoints([[1f, 2f]]) would fit its overloads too.
public sealed partial class DistanceMatrix
{
    /// <summary>Reads a square table of distances held as float, or as any other type of number.</summary>
    /// <typeparam name="T">The type of number.</typeparam>
    /// <inheritdoc cref="FromSquare(double[,], IReadOnlyList{string})"/>
    public static DistanceMatrix FromSquare<T>(T[,] distances, IReadOnlyList<string>? labels = null)
        where T : INumber<T> =>
        SquareReader.Read(new SquareTable(NumberTable.Of(distances), nameof(distances)), labels, new RunContext());

    /// <summary>Reads a square table of distances from a tensor of rank 2.</summary>
    /// <typeparam name="T">The type of number.</typeparam>
    /// <inheritdoc cref="FromSquare(double[,], IReadOnlyList{string})"/>
    public static DistanceMatrix FromSquare<T>(Tensor<T> distances, IReadOnlyList<string>? labels = null)
        where T : INumber<T> =>
        SquareReader.Read(new SquareTable(NumberTable.Of(distances), nameof(distances)), labels, new RunContext());

    /// <summary>
    /// Measures every pair of vectors, such as embeddings or counts. They may hold any type of number, and are measured
    /// in double precision.
    /// </summary>
    /// <typeparam name="T">The type of number.</typeparam>
    /// <param name="points">One vector, or one row of a table, for each point.</param>
    /// <param name="metric">How to measure; Euclidean if null.</param>
    /// <param name="labels">One name for each point.</param>
    /// <exception cref="ArgumentException">
    /// The vectors differ in length, a value is not finite or does not suit the metric, or there are too many points.
    /// </exception>
    public static DistanceMatrix FromVectors<T>(
        IEnumerable<ReadOnlyMemory<T>> points,
        DistanceMetric? metric = null,
        IReadOnlyList<string>? labels = null
    )
        where T : INumber<T>
    {
        ArgumentNullException.ThrowIfNull(points);
        double[][] rows = [.. points.Select(vector => VectorSet.ToDoubles(vector.Span))];
        return FromPoints(rows, metric, labels);
    }

    /// <inheritdoc cref="FromVectors{T}(IEnumerable{ReadOnlyMemory{T}}, DistanceMetric, IReadOnlyList{string})"/>
    public static DistanceMatrix FromVectors<T>(
        IEnumerable<T[]> points,
        DistanceMetric? metric = null,
        IReadOnlyList<string>? labels = null
    )
        where T : INumber<T>
    {
        ArgumentNullException.ThrowIfNull(points);
        return FromVectors(points.Select(vector => new ReadOnlyMemory<T>(vector)), metric, labels);
    }

    /// <inheritdoc cref="FromVectors{T}(IEnumerable{ReadOnlyMemory{T}}, DistanceMetric, IReadOnlyList{string})"/>
    public static DistanceMatrix FromVectors<T>(
        T[,] points,
        DistanceMetric? metric = null,
        IReadOnlyList<string>? labels = null
    )
        where T : INumber<T> => FromPoints(NumberTable.Of(points).ToRows(), metric, labels);

    /// <inheritdoc cref="FromVectors{T}(IEnumerable{ReadOnlyMemory{T}}, DistanceMetric, IReadOnlyList{string})"/>
    public static DistanceMatrix FromVectors<T>(
        Tensor<T> points,
        DistanceMetric? metric = null,
        IReadOnlyList<string>? labels = null
    )
        where T : INumber<T> => FromPoints(NumberTable.Of(points).ToRows(), metric, labels);
}
