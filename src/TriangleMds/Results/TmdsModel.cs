using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Distances;
using TriangleMds.Results;
using static System.FormattableString;

namespace TriangleMds;

/// <summary>
/// What it takes to place new points on a fitted map: its points, their uncertainty, and the errors that were learned.
/// It holds no measurements, and can be saved and loaded. That of a map of vectors holds a sample of them.
/// </summary>
/// <remarks>Immutable and safe to share between threads.</remarks>
public sealed partial class TmdsModel
{
    private readonly PointPlacer _placer;
    private readonly Lazy<NewVectors> _vectors;

    internal TmdsModel(ModelContent content)
    {
        Content = content;
        Reader = new NewPointReader(content.Points.Names, content.Points.Count, content.Values.Units.ToCaller(1));
        Coordinates = content.Points.Positions.AsReadOnlyMatrix();
        _placer = new PointPlacer(content);
        _vectors = new(() => new NewVectors(content));
    }

    /// <summary>The label of each point. Where the map has none, its index as text.</summary>
    public IReadOnlyList<string> Labels => Reader.Labelled.Labels!;

    /// <summary>One row for each point. Read-only: call Clone() to change it.</summary>
    public Matrix<double> Coordinates { get; }

    /// <summary>What the radius of a placement rests on, and so what it promises.</summary>
    public RadiusBasis RadiusBasis => Content.Calibration.Basis;

    /// <inheritdoc cref="TmdsResult.RangeScale"/>
    public double RangeScale => Content.Values.Units.Length / Content.Frame.Unit;

    internal ModelContent Content { get; }

    internal NewPointReader Reader { get; }

    /// <summary>Reads a model that <see cref="Save(string)"/> or tmds embed wrote.</summary>
    /// <param name="path">The file.</param>
    /// <exception cref="InvalidDataException">
    /// It is damaged, larger than 512 MB, or of a newer format. The message says where.
    /// </exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static TmdsModel Load(string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);

        // Sharing deletion lets another process save over the file meanwhile.
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete);
        return new TmdsModel(ModelFile.Read(file, $"the model '{path}'"));
    }

    /// <inheritdoc cref="Load(string)"/>
    /// <param name="stream">Is read to its end and left open.</param>
    public static TmdsModel Load(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return new TmdsModel(ModelFile.Read(stream, "the model"));
    }

    /// <summary>Writes the model as JSON. If that fails, an earlier file stays as it was.</summary>
    /// <param name="path">The file.</param>
    /// <exception cref="IOException">It cannot be written, or would be larger than 512 MB.</exception>
    public void Save(string path) => AtomicFile.Write(path, writer => writer.Write(ModelFile.ToText(Content)));

    /// <summary>Writes the model as JSON in UTF-8.</summary>
    /// <param name="stream">Is left open.</param>
    /// <exception cref="IOException">It cannot be written, or would be larger than 512 MB.</exception>
    public void Save(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        stream.Write(ModelFile.ToBytes(Content).Span);
        stream.Flush();
    }

    /// <summary>
    /// Finds the position of a new point, and which of its ranges are wrong, in time that does not grow with the map.
    /// </summary>
    /// <param name="ranges">Its distances to points of the map, by label. A point may be ranged many times.</param>
    /// <exception cref="ArgumentException">
    /// A label belongs to no point or to several, a distance or a weight is negative, or no distance is known.
    /// </exception>
    public Placement Place(IEnumerable<MeasuredRange> ranges)
    {
        ArgumentNullException.ThrowIfNull(ranges);
        return PlaceReadings(ranges.Select(range => Reader.Resolve(range, nameof(ranges))), nameof(ranges));
    }

    /// <inheritdoc cref="TmdsResult.Place(ReadOnlySpan{int}, ReadOnlySpan{double})"/>
    public Placement Place(ReadOnlySpan<int> points, ReadOnlySpan<double> distances) =>
        PlaceReadings(Reader.Pair(points, distances), nameof(distances));

    /// <summary>
    /// Finds the position of a new vector on a map that was made from vectors. It is measured against a sample of at
    /// most 800 of them, so the time does not grow with the map.
    /// </summary>
    /// <typeparam name="T">The type of number.</typeparam>
    /// <param name="vector">As long as the map's vectors.</param>
    /// <exception cref="ArgumentException">
    /// The length is wrong, or a value is not finite or does not suit the metric.
    /// </exception>
    /// <exception cref="InvalidOperationException">The map was made from distances.</exception>
    public Placement PlaceVector<T>(ReadOnlySpan<T> vector)
        where T : INumber<T> => _vectors.Value.Place(vector);

    /// <inheritdoc cref="PlaceVector{T}(ReadOnlySpan{T})"/>
    public Placement PlaceVector<T>(T[] vector)
        where T : INumber<T> => PlaceVector(new ReadOnlySpan<T>(vector));

    /// <summary>The number of points and dimensions.</summary>
    public override string ToString() =>
        Invariant($"Model of {Coordinates.RowCount:N0} point(s) in {Coordinates.ColumnCount}-D");

    internal Placement PlaceReadings(IEnumerable<NewReading> readings, string parameter)
    {
        (List<NewReading> known, string[] warnings) = Reader.Accept(readings, parameter);
        return known.Count > 0
            ? _placer.Place(known, warnings)
            : throw new ArgumentException("No distance of the new point is known.", parameter);
    }

    /// <summary>Works out the covariances, after which nothing here refers to the measurements.</summary>
    internal TmdsModel Completed()
    {
        _ = Content.Points.Covariances.Value;
        return this;
    }
}
