using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using TriangleMds.Distances;
using TriangleMds.Numerics;

namespace TriangleMds.Model;

/// <summary>
/// What is to be estimated: the positions x and biases in value = distance(x[i], x[j]) + bias[i] + bias[j] + error.
/// </summary>
/// <param name="Links">The values.</param>
/// <param name="Frame">The parts that are known.</param>
/// <param name="Dimensions">The number of axes of the map.</param>
/// <param name="Roles">How each point is estimated.</param>
internal sealed record Problem(Links Links, Frame Frame, int Dimensions, Roles Roles)
{
    // A map that is short of its minimum by a tenth of its own error has this much more variance.
    private const double NegligibleVariance = 0.01;

    // With fewer, or with biases, some modes are soft, and a small gain may hide a long way.
    private const int MinLinksPerParameterOfTable = 8;

    private LinkSample? _sample;

    /// <summary>The caller's map of all points to start from, if any.</summary>
    public Configuration? Start { get; init; }

    /// <inheritdoc cref="DistanceMatrix.IsComputed"/>
    public bool IsComputed { get; init; }

    /// <summary>Whether the caller's settings say that the values are measured distances.</summary>
    public bool IsStatedMeasured => Frame.HasAnchors || Frame.HasBias || Links.StatedNoise.Sigma > 0;

    public PairLayout Layout => Links.Layout;

    /// <summary>Drawn once. A changed copy of the problem draws its own.</summary>
    public LinkSample Sample =>
        _sample is { } drawn && ReferenceEquals(drawn.Problem, this) ? drawn : _sample = new(this);

    /// <inheritdoc cref="PairSample.Landmarks"/>
    public int[] Landmarks { get; init; } = [];

    public int PointCount => Links.PointCount;

    public int FreeAxes => Frame.FreeAxes(Dimensions);

    /// <summary>Whether the map has few enough axes for its values to be measured ranges.</summary>
    public bool IsPhysical => Dimensions <= 3;

    /// <summary>The number of links between determined points.</summary>
    public int LinkCount => Links.Count - Roles.UnderdeterminedLinks;

    /// <summary>Whether every pair has a value, and none is a bound.</summary>
    public bool IsComplete => Links.Sides is null && 2L * Links.Count == (long)PointCount * (PointCount - 1);

    /// <summary>Whether a typical determined point is linked to fewer than half of the others.</summary>
    public bool IsNetwork
    {
        get
        {
            long points = PointCount - Roles.Underdetermined.Length;
            return 4L * LinkCount < points * (points - 1);
        }
    }

    public static Problem From(Links links, Frame frame, int dimensions, RunContext run) =>
        new(links, frame, dimensions, Roles.Assign(links, frame, frame.FreeAxes(dimensions), run));

    /// <summary>The determined points, in an order in which evenly spaced ones stand for all.</summary>
    public int[] RepresentativeOrder(RunContext run)
    {
        Links determined = MarkUnderdetermined() is { } marks ? Links.Without(marks, run) : Links;
        return Array.FindAll([.. determined.RepresentativeOrder(run)], Roles.IsDetermined);
    }

    /// <summary>A new map with the known coordinates in place, and zeros for the rest.</summary>
    public Configuration NewMap() =>
        Frame.Known?.WithBias(Frame.HasBias).Clone() ?? new Configuration(PointCount, Dimensions, Frame.HasBias);

    /// <summary>The problem among some of the determined points, numbered in the order given.</summary>
    public Subproblem Among(int[] points, RunContext run)
    {
        (Links links, int[] sources) = Links.Among(points, run);
        return new Subproblem(
            points,
            new Problem(links, Frame.Among(points), Dimensions, Roles.Among(points)) { Start = Start?.Among(points) },
            sources
        );
    }

    /// <summary>The problem with other values. Given its own, it keeps the sample that it has drawn.</summary>
    public Problem With(Links links) => ReferenceEquals(links, Links) ? this : this with { Links = links };

    /// <summary>The same links with the marked points as anchors, where a map has them, and the others joint.</summary>
    public Problem WithFixed(bool[] isFixed, Configuration map) =>
        new(Links, Frame with { Fixed = isFixed, Known = map }, map.Dimensions, Roles.FixedOrJoint(isFixed));

    /// <summary>
    /// Whether a link's residual says something of the noise. That of an underdetermined point is always zero, and that
    /// of two anchors may be a surveyed distance.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsInformative(int i, int j, int link) =>
        Links.IsKnown(link)
        && Roles.IsDetermined(i)
        && Roles.IsDetermined(j)
        && !(Frame.IsFixed(i) && Frame.IsFixed(j));

    /// <summary>
    /// Adds the links of the underdetermined points to a set of marks, which may be null while it is empty.
    /// </summary>
    [return: NotNullIfNotNull(nameof(marks))]
    public bool[]? MarkUnderdetermined(bool[]? marks = null)
    {
        foreach ((_, int link) in Roles.Underdetermined.SelectMany(Links.Of))
        {
            marks ??= new bool[Links.Values.Length];
            marks[link] = true;
        }

        return marks;
    }

    /// <summary>The free coordinates of the determined points, less the rigid motions that the anchors leave.</summary>
    public double FreeCoordinates(int dimensions)
    {
        int anchors = Frame.Fixed?.AsSpan().Count(true) ?? 0;
        int free = PointCount - anchors - Roles.Underdetermined.Length;
        double axes = anchors > 0 ? Frame.FreeAxes(dimensions) : Math.Min(Frame.FreeAxes(dimensions), free - 1);

        // k anchors fix the shifts, and all turns but those within the remaining axes - (k - 1) directions.
        double turningAxes = anchors > 0 ? Math.Max(0, axes - (anchors - 1)) : axes;
        double motions = (turningAxes * (turningAxes - 1) / 2) + (anchors > 0 ? 0 : axes);
        return Math.Max(0, (free * axes) - motions);
    }

    /// <summary>The free coordinates and biases of a fit that has not yet learned how much the biases vary.</summary>
    public double FreeParameters(int dimensions) => FreeCoordinates(dimensions) + BiasPrior.InitialCount(this);

    /// <summary>
    /// The relative gain in a sum of squares that is lost in the noise, or 0 unless all points converge alike.
    /// </summary>
    /// <remarks>
    /// The map's own error amounts to the share parameters / links of that sum. A thin map bends at little cost, so a
    /// step takes only a small part of what is left to gain there.
    /// </remarks>
    public double NegligibleGain(Configuration map)
    {
        double share = FreeParameters(map.Dimensions) / LinkCount;
        bool convergesEvenly = !IsNetwork && !Frame.HasBias && share * MinLinksPerParameterOfTable < 1;
        return convergesEvenly ? NegligibleVariance * share * map.Roundness() : 0;
    }

    /// <summary>Whether there are more measured lengths than parameters. If not, any values fit a map.</summary>
    public bool HasRedundancy()
    {
        double unmatched = FreeCoordinates(Dimensions) + (Frame.HasBias ? 1 : 0);
        for (int i = 0; i < PointCount && unmatched >= 0; i++)
        {
            for (int link = Layout.RowStart(i); link < Layout.RowEnd(i); link++)
            {
                unmatched -= IsInformative(i, Layout.Partner(i, link), link) && !Links.IsBound(link) ? 1 : 0;
            }
        }

        return unmatched < 0;
    }
}
