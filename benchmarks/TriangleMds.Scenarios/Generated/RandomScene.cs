using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace TriangleMds.Scenarios;

/// <summary>
/// A survey whose shape, size, dimension, measured pairs, noise, faults and unit are each drawn on their own.
/// </summary>
public sealed class RandomScene
{
    private readonly Random _random;
    private readonly List<string> _factors = [];
    private readonly bool _isMixed;

    public RandomScene(int seed, FaultPattern pattern)
    {
        _isMixed = pattern == FaultPattern.Mixed;
        _random = new Random(seed);
        int dimensions = _random.Next(4) == 0 ? 3 : 2;
        int count = (int)LogUniform(5 * dimensions, 200);
        double unit = LogUniform(1e-3, 1e3);
        _factors.Add(Invariant($"{count} points in {dimensions}-D"));

        double[][] points = [.. Shape(count, dimensions).Select(point => Array.ConvertAll(point, x => unit * x))];
        points = Has("thin") ? Flattened(points, Uniform(0.1, 0.3)) : points;
        Survey exact = Has("hubs") ? FromHubs(points) : Measured(points);
        double typical = exact.Good.Select(pair => pair.Distance).Median();
        double noise = typical * LogUniform(0.003, 0.03);
        Survey noisy = exact.WithNoise(Noise(noise, typical));
        Survey = WithPattern(WithFaults(noisy, noise, typical), pattern, noise);
    }

    public Survey Survey { get; }

    public override string ToString() => string.Join(", ", _factors);

    private static bool CrossesWall(double[] a, double[] b, double x, double bottom, double top)
    {
        double share = (x - a[0]) / (b[0] - a[0]);
        double y = double.Lerp(a[1], b[1], share);
        return share is > 0 and < 1 && y > bottom && y < top;
    }

    private static double[][] Flattened(double[][] points, double factor) =>
        Array.ConvertAll<double[], double[]>(points, point => [.. point[..^1], factor * point[^1]]);

    /// <summary>Draws one of the factors of a mixed scene.</summary>
    private bool Has(string factor)
    {
        bool has = _isMixed && _random.Next(3) == 0;
        _factors.AddRange(has ? [factor] : []);
        return has;
    }

    private double Uniform(double low, double high) => double.Lerp(low, high, _random.NextDouble());

    private double LogUniform(double low, double high) => low * Math.Pow(high / low, _random.NextDouble());

    private T Choose<T>(params (string Name, Func<T> Make)[] options)
    {
        (string name, Func<T> make) = options[_random.Next(options.Length)];
        _factors.Add(name);
        return make();
    }

    private double[][] Shape(int count, int dimensions)
    {
        double[][] Cube() => Layouts.Cube(count, dimensions, _random);
        double[] Ring(double[] u) =>
            [(1 + (0.4 * u[1])) * Math.Cos(Math.Tau * u[0]), (1 + (0.4 * u[1])) * Math.Sin(Math.Tau * u[0]), .. u[2..]];

        return Choose<double[][]>(
            ("cube", Cube),
            ("cloud", () => Layouts.Gaussian(count, dimensions, _random)),
            ("hall", () => Array.ConvertAll<double[], double[]>(Cube(), point => [3 * point[0], .. point[1..]])),
            ("clusters", () => Layouts.Clusters(count, 5, 0.1, _random, dimensions)),
            ("ring", () => Array.ConvertAll(Cube(), Ring))
        );
    }

    private Survey Measured(double[][] points)
    {
        int dimensions = points[0].Length;
        double keptShare = Math.Min(1, Uniform(6, 15) * dimensions / points.Length);
        double Length((int I, int J) pair) => Layouts.Distance(points[pair.I], points[pair.J]);
        int[][] Nearest() =>
            [.. points.Select((_, i) => Enumerable.Range(0, points.Length).OrderBy(j => Length((i, j))).ToArray())];

        Survey Network(int[][] nearest)
        {
            bool IsNear(int i, int j) => Array.IndexOf(nearest[i], j) <= keptShare * points.Length;
            return Survey
                .Exact(
                    points,
                    Layouts.Pairs(points.Length).Where(pair => IsNear(pair.I, pair.J) || IsNear(pair.J, pair.I))
                )
                .LargestPart();
        }

        return Choose<Survey>(
            ("all pairs", () => Survey.Exact(points)),
            ("random pairs", () => Survey.Exact(points).WithMissing(Math.Min(1 - keptShare, 0.6), _random)),
            ("near pairs", () => Network(Nearest())),
            ("anchored", () => Survey.Exact(points) with { AnchorCount = 2 * (dimensions + 1) }),
            ("tags", () => Tags(points))
        );
    }

    private Survey FromHubs(double[][] points)
    {
        int hubs = _random.Next(4 * points[0].Length, 9 * points[0].Length);
        return Survey.Exact(points, Layouts.Pairs(points.Length).Where(pair => pair.I < hubs));
    }

    /// <summary>The anchors stand round the points, at the edge of the box that holds them.</summary>
    private Survey Tags(double[][] tags)
    {
        int dimensions = tags[0].Length;
        int anchors = _random.Next(3 * dimensions, 7 * dimensions);
        double Edge(int axis, double share) =>
            double.Lerp(tags.Min(tag => tag[axis]), tags.Max(tag => tag[axis]), Math.Clamp(0.5 + (0.7 * share), 0, 1));

        double[] Post(int k)
        {
            double[] shares = [Math.Cos(Math.Tau * k / anchors), Math.Sin(Math.Tau * k / anchors), (k % 3) - 1];
            return [.. shares.Take(dimensions).Select((share, axis) => Edge(axis, share))];
        }

        double[][] points = [.. Enumerable.Range(0, anchors).Select(Post), .. tags];
        IEnumerable<(int I, int J)> heard = Layouts
            .Pairs(points.Length)
            .Where(pair => pair.I < anchors && pair.J >= anchors);
        return Survey.Exact(points, heard) with { AnchorCount = anchors };
    }

    private Func<double, double> Noise(double size, double typical) =>
        Choose<Func<double, double>>(
            ("normal noise", () => value => Normal.Sample(_random, value, size)),
            ("proportional noise", () => value => Normal.Sample(_random, value, size * value / typical)),
            ("Student's noise", () => value => StudentT.Sample(_random, value, size, 4)),
            ("Laplace noise", () => value => Laplace.Sample(_random, value, size))
        );

    private Survey WithFaults(Survey survey, double noise, double typical)
    {
        double share = Uniform(0.02, 0.25);
        double meanExcess = noise * Uniform(5, 30);
        Survey Spoiled(Func<double, double> spoil) => survey.WithWrong(share, spoil, _random);

        _factors.Add(Invariant($"{noise / typical:P1}; {share:P0}"));
        return Choose<Survey>(
            ("no faults", () => survey),
            ("swapped", () => Spoiled(_ => survey.Good[_random.Next(survey.Good.Length)].Distance)),
            ("blocked", () => Spoiled(Room.Blocking(_random, meanExcess))),
            ("typos", () => Spoiled(value => _random.Next(2) == 0 ? 10 * value : value / 10)),
            ("junk", () => Spoiled(_ => Uniform(0, 3 * typical)))
        );
    }

    private Survey WithPattern(Survey survey, FaultPattern pattern, double noise) =>
        pattern switch
        {
            FaultPattern.Limit => WithLimit(survey),
            FaultPattern.Rounding => Rounded(survey, DecimalStep(noise * Uniform(1, 6))),
            FaultPattern.Wall => WithWall(survey, noise * Uniform(5, 30)),
            FaultPattern.Mixed => WithMixedFaults(survey, noise),
            _ => survey,
        };

    private Survey WithMixedFaults(Survey survey, double noise)
    {
        survey = Has("faulty devices") ? WithFaultyDevices(survey) : survey;
        survey = Has("rounded") ? Rounded(survey, noise * Uniform(1, 6)) : survey;
        return Has("limit") ? WithLimit(survey) : survey;
    }

    /// <summary>One point in ten has two fifths of its values wrong.</summary>
    private Survey WithFaultyDevices(Survey survey)
    {
        bool[] isFaulty = Array.ConvertAll(survey.Points, _ => _random.Next(10) == 0);
        HashSet<MeasuredPair> wrong =
        [
            .. survey.Good.Where(pair => (isFaulty[pair.I] || isFaulty[pair.J]) && _random.Next(5) < 2),
        ];
        return Changed(survey, wrong.Contains, value => value * Uniform(0.3, 2));
    }

    private Survey WithLimit(Survey survey)
    {
        double limit = survey.Good.Select(pair => pair.Distance).Quantile(Uniform(0.75, 0.97));
        Survey marked = Changed(survey, pair => pair.Distance > limit, _ => limit);
        return marked with
        {
            Wrong = [.. marked.Wrong.Select(pair => pair with { Distance = Math.Min(pair.Distance, limit) })],
        };
    }

    /// <summary>The step is 1, 2 or 5 times a power of ten.</summary>
    private static double DecimalStep(double wanted)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(wanted)));
        double[] steps = [5 * power, 2 * power];
        return steps.FirstOrDefault(step => step <= wanted, power);
    }

    private static Survey Rounded(Survey survey, double step)
    {
        MeasuredPair[] Round(MeasuredPair[] pairs) =>
            Array.ConvertAll(pairs, pair => pair with { Distance = step * Math.Round(pair.Distance / step) });

        return survey with
        {
            Good = Round(survey.Good),
            Wrong = Round(survey.Wrong),
        };
    }

    private Survey WithWall(Survey survey, double excess)
    {
        double At(int axis, double share) => survey.Points.Select(point => point[axis]).Quantile(share);

        double x = At(0, Uniform(0.3, 0.7));
        double bottom = At(1, Uniform(0, 0.3));
        double top = At(1, Uniform(0.5, 0.8));
        bool Crosses(MeasuredPair pair) => CrossesWall(survey.Points[pair.I], survey.Points[pair.J], x, bottom, top);
        return Changed(survey, Crosses, value => value + excess);
    }

    /// <summary>Changes some of the good values, which then count as wrong.</summary>
    private static Survey Changed(Survey survey, Func<MeasuredPair, bool> isChosen, Func<double, double> change) =>
        survey with
        {
            Good = [.. survey.Good.Where(pair => !isChosen(pair))],
            Wrong =
            [
                .. survey.Wrong,
                .. survey.Good.Where(isChosen).Select(pair => pair with { Distance = change(pair.Distance) }),
            ],
        };
}
