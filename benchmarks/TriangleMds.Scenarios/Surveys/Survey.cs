using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace TriangleMds.Scenarios;

/// <summary>
/// True positions and the ranges measured among them, parted into the good ones and those planted as wrong.
/// </summary>
public sealed record Survey(double[][] Points, MeasuredPair[] Good, MeasuredPair[] Wrong)
{
    /// <summary>This many of the first points are anchors.</summary>
    public int AnchorCount { get; init; }

    /// <summary>The points whose positions the ranges leave open by construction.</summary>
    public IReadOnlyList<int> Undetermined { get; init; } = [];

    public int Dimensions => Points[0].Length;

    /// <summary>The points that are no anchors.</summary>
    public int[] Unknowns => [.. Enumerable.Range(AnchorCount, Points.Length - AnchorCount)];

    /// <summary>Every range, in an order that does not give the wrong ones away.</summary>
    public MeasuredPair[] Ranges => [.. Good.Concat(Wrong).OrderBy(pair => (pair.I, pair.J))];

    /// <summary>The true distances of the given pairs, or of all.</summary>
    public static Survey Exact(double[][] points, IEnumerable<(int I, int J)>? pairs = null) =>
        new(
            points,
            [
                .. (pairs ?? Layouts.Pairs(points.Length)).Select(pair => new MeasuredPair(
                    pair.I,
                    pair.J,
                    Layouts.Distance(points[pair.I], points[pair.J])
                )),
            ],
            []
        );

    public Survey WithNoise(Func<double, double> measure) => this with { Good = Remeasured(Good, measure) };

    public Survey WithWrong(double share, Func<double, double> spoil, Random random)
    {
        (MeasuredPair[] chosen, MeasuredPair[] rest) = Draw(share, random);
        return this with { Good = rest, Wrong = [.. Wrong, .. Remeasured(chosen, spoil)] };
    }

    public Survey WithMissing(double share, Random random) => this with { Good = Draw(share, random).Others };

    /// <summary>
    /// The largest part that the good ranges connect, renumbered. No fit could place the other points.
    /// </summary>
    public Survey LargestPart()
    {
        int[] parent = [.. Enumerable.Range(0, Points.Length)];
        int Root(int point) => parent[point] == point ? point : parent[point] = Root(parent[point]);
        foreach (MeasuredPair pair in Good)
        {
            parent[Root(pair.I)] = Root(pair.J);
        }

        int[] kept =
        [
            .. Enumerable.Range(0, Points.Length).GroupBy(Root).OrderByDescending(part => part.Count()).First(),
        ];
        MeasuredPair[] Renumbered(MeasuredPair[] pairs) =>
            [
                .. pairs
                    .Select(pair =>
                        pair with
                        {
                            I = Array.BinarySearch(kept, pair.I),
                            J = Array.BinarySearch(kept, pair.J),
                        }
                    )
                    .Where(pair => pair.I >= 0 && pair.J >= 0),
            ];
        return new Survey(Array.ConvertAll(kept, point => Points[point]), Renumbered(Good), Renumbered(Wrong));
    }

    public TmdsResult Embed(TmdsOptions? options = null) =>
        Tmds.Embed(
            Ranges,
            Dimensions,
            (options ?? new TmdsOptions()) with
            {
                Anchors = [.. Points.Take(AnchorCount).Select((post, k) => new Anchor(k, post))],
            }
        );

    public double[][] PlainMap() => Embed(new TmdsOptions { Method = TmdsMethod.Plain }).Coordinates.ToRowArrays();

    /// <summary>A plain fit of the good ranges. It starts from the truth, so that it has no folds.</summary>
    public double[][] ToldMap() =>
        AnchorCount > 0
            ? new ReferenceFit(Good, Points) { AnchorCount = AnchorCount }.LeastSquares()
            : Smacof
                .Fit(
                    DistanceMatrix.FromPairs(Good),
                    Dimensions,
                    new SmacofOptions { Start = Matrix<double>.Build.DenseOfRowArrays(Points) }
                )
                .Coordinates.ToRowArrays();

    /// <summary>
    /// How far the chosen points lie from the truth: in the anchors' frame, or else after rigid alignment on these
    /// points alone.
    /// </summary>
    public IReadOnlyList<double> Errors(double[][] map, int[] chosen)
    {
        double[][] mapped = Array.ConvertAll(chosen, point => map[point]);
        double[][] truth = Array.ConvertAll(chosen, point => Points[point]);
        return AnchorCount > 0 || chosen.Length == 0
            ? [.. mapped.Zip(truth, Layouts.Distance)]
            : Measures.Offsets(Matrix<double>.Build.DenseOfRowArrays(mapped), truth);
    }

    public double RmsError(double[][] map) => Errors(map, Unknowns).RootMeanSquare();

    public double RmsError(TmdsResult result) => RmsError(result.Coordinates.ToRowArrays());

    // No instrument reports a negative range.
    private static MeasuredPair[] Remeasured(MeasuredPair[] pairs, Func<double, double> measure) =>
        Array.ConvertAll(pairs, pair => pair with { Distance = Math.Abs(measure(pair.Distance)) });

    private (MeasuredPair[] Chosen, MeasuredPair[] Others) Draw(double share, Random random)
    {
        MeasuredPair[] shuffled = [.. Good];
        random.Shuffle(shuffled);
        int count = (int)Math.Round(share * shuffled.Length);
        return (shuffled[..count], shuffled[count..]);
    }
}
