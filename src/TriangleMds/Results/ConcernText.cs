using System.Globalization;
using TriangleMds.Diagnostics;
using TriangleMds.Model;
using static System.FormattableString;

namespace TriangleMds.Results;

/// <summary>Words the warnings of a result, with the names that its reader knows the settings by.</summary>
internal sealed record ConcernText(
    string CommonBias,
    string PointBias,
    string Height,
    string OrdinalFit,
    string IntervalFit,
    string MaxIterations
)
{
    public string Sigma { get; init; } = nameof(TmdsOptions.Sigma);

    public string CheckPoints { get; init; } = nameof(TmdsOptions.CheckPoints);

    public string Similarity { get; init; } = "a conversion such as 1 - s or -log(s)";

    /// <summary>How to say that a value stands for none.</summary>
    public Func<string, string> Missing { get; init; } = value => $"NaN in place of {value}";

    /// <summary>How to check a pair that was not examined.</summary>
    public string Fitted { get; init; } = "Fitted(i, j)";

    /// <summary>Tells a time as its log does.</summary>
    public Func<double, string> Time { get; init; } = seconds => Invariant($"{seconds} s");

    public static ConcernText InLibrary { get; } =
        new(
            "Bias = BiasKind.Common",
            "Bias = BiasKind.PerPoint",
            "Height",
            "Fit = FitKind.Ordinal",
            "Fit = FitKind.Interval",
            "MaxIterations"
        );

    /// <summary>For a reader who has neither the code nor the command line.</summary>
    private static ConcernText InWords { get; } =
        new(
            "a common bias",
            "a bias for each point",
            "the setting for height",
            "an ordinal fit",
            "an interval fit",
            "the limit on iterations"
        )
        {
            Sigma = "the input",
            CheckPoints = "surveyed check points",
            Missing = _ => "empty cells",
            Fitted = "its distance on the map",
        };

    /// <summary>A fitted scale is a fact for a summary, and no warning.</summary>
    public static string OfScale(double scale) =>
        Invariant($"The ranges have a scale of {scale:G4}, which was fitted.");

    /// <summary>What a <see cref="CheckSurvey"/> found, of a map or of tracks.</summary>
    public static string OfCheckPoints(Finding finding) =>
        finding.Kind == ConcernKind.FewCheckPoints
            ? Invariant($"Too few check points to give radii that hold 95%: {finding.Figure} have a radius, ")
                + Invariant($"and it takes {CheckSurvey.MinPoints}. The radii were only widened to hold them all.")
            : $"The map misses a typical check point by {Rounded(finding.Figure)}, "
                + "which is about as far as its points lie apart. Check their unit, their frame and their labels.";

    /// <summary>Words one sentence twice: with these names of the settings, and with none.</summary>
    public Concern Word(ConcernKind kind, Func<ConcernText, string> sentence) =>
        new(kind, sentence(this), sentence(InWords with { Time = Time }));

    public Concern Word(Finding finding, TmdsResult result) =>
        Word(finding.Kind, text => text.Sentence(finding, result)).About(finding.Points, result.Distances.Names);

    private string Sentence(Finding finding, TmdsResult result)
    {
        string points = result.Distances.Names.List(finding.Points);
        string delay = result.Fit.Problem.IsStatedMeasured ? ", such as an antenna delay," : "";
        return finding.Kind switch
        {
            ConcernKind.Sampled => $"Only {result.ExaminedPercent} of the pairs were examined, "
                + Invariant($"so more are likely to be wrong than the {result.Outliers.Count:N0} listed. ")
                + $"To check any other pair, compare it with {Fitted}.",
            ConcernKind.NoMajority => "No consistent majority of the distances was found "
                + Invariant($"(noise {100 * result.NoiseLevel:0.#}% of the typical distance, ")
                + Invariant($"{100 * result.RejectedShare:0.#}% of the values rejected). ")
                + "The map may be wrong throughout. Check that the values are distances, in one unit.",
            ConcernKind.Placeholder => OfPlaceholder(finding, result),
            ConcernKind.Similarities => "No map fits the values, and one fits them in reverse order, "
                + $"so they seem to be similarities. Turn them into distances with {Similarity}.",
            ConcernKind.OnlyRanks => "No map fits the values, and one fits their ranks, "
                + $"so they seem to be some rising function of distances. Use {OrdinalFit}.",
            ConcernKind.UnrelatedMap => "The map shows next to nothing of the values: "
                + Invariant($"its distances have a rank correlation of {finding.Figure:0.00} with them. ")
                + "They need many more dimensions, or are no distances.",
            ConcernKind.Unsupported => $"Most distances of {points} were rejected, "
                + "and the rest may agree only by chance. Do not trust these positions, and check those values.",
            ConcernKind.Fold => $"The map may be folded: it puts {points} on top of points that are many links away. "
                + "Unless something keeps those from being measured, do not trust its shape. "
                + "Try another seed, or add distances.",
            ConcernKind.NotLocalizable => $"The distances do not fix {points}: "
                + "another place or a mirror image fits about as well. "
                + "Do not trust these positions, or add distances to other points.",
            ConcernKind.MisplacedAnchor => $"The distances of the anchor at {points} agree on another position "
                + "than the one given. Check the survey: if it is wrong, it may have shifted the map.",
            ConcernKind.FrameNotFixed => "The anchors do not fix the frame, "
                + "so the map may be turned or mirrored about them. Points with no distance between them may each "
                + Invariant($"flip alone. It takes {result.Fit.FreeAxes + 1} anchors, spread along every axis."),
            ConcernKind.FlatAnchors => "The anchors lie nearly in one plane, so a point may be mirrored across it. "
                + $"If the height of the points is known, give it with {Height}.",
            ConcernKind.MissingCommonBias => $"One offset on every value{delay} "
                + $"would explain the distances much better. Fit it with {CommonBias}.",
            ConcernKind.MissingPointBias => $"An offset for each point{delay} "
                + $"would explain the distances much better. Fit them with {PointBias}.",
            ConcernKind.SquaredValues => "The values break many triangles and their square roots do not, "
                + $"so they may be squared or cosine distances. Map their roots, or use {OrdinalFit}.",
            ConcernKind.Collapse => "The ordinal fit has collapsed well separated groups to spots, "
                + $"so its low stress means nothing. Use {IntervalFit}, or map each group on its own.",
            ConcernKind.FarPoints => $"The values of {points} lie beyond those of all other points, "
                + "so ranks cannot say how far away to put them. They had no part in the ordinal fit or its stress, "
                + "and their positions are only a guess.",
            ConcernKind.OddPoints => $"The values of {points} are unusual as a whole: "
                + "they lie off the space of the other points, "
                + Invariant($"by up to {finding.Points.Max(point => result.PointOutlyingness[point]):0} deviations. ")
                + "The map cannot show that. Check whether they are spoiled, or of another kind.",
            ConcernKind.SharedErrors => OfSharedErrors(finding, result),
            ConcernKind.InstrumentLimit => Invariant($"Many values stop at {finding.Figure:G6}, ")
                + "as at an instrument's limit. They were taken for lower bounds.",
            ConcernKind.OtherUnit => Invariant(
                $"The ranges are about {Rounded(finding.Figure)} times what the anchors allow. "
            )
                + "Give both in one unit, or check the speed that turned times into ranges. "
                + (result.RangeScale == 1 ? "Until then the map is wrong." : "The map is in the anchors' unit."),
            ConcernKind.ContradictedSigma => $"The residuals contradict the noise that {Sigma} states: "
                + Invariant($"they show about {Rounded(finding.Figure)} times as much. The radii rest on both."),
            ConcernKind.FewCheckPoints or ConcernKind.FarCheckPoints => OfCheckPoints(finding),
            _ => Invariant($"The fit had not converged after {result.Options.MaxIterations:N0} iterations. ")
                + $"Raise {MaxIterations}.",
        };
    }

    /// <summary>Only whoever said that the values are ranges is told of walls and check points.</summary>
    private string OfSharedErrors(Finding finding, TmdsResult result)
    {
        Problem problem = result.Fit.Problem;
        double size = finding.Figure * problem.Links.Units.Length;
        string cause = problem.IsStatedMeasured ? ", as they do through a wall" : "";
        string remedy = problem.IsStatedMeasured ? $" To measure the accuracy, give {CheckPoints}." : "";
        string radii =
            result.RadiusBasis == RadiusBasis.CheckPoints
                ? "The check points have scaled the radii to allow for it."
                : $"So the radii show precision and not accuracy.{remedy}";
        return $"The errors are shared: neighbouring pairs err alike{cause}, by about {Rounded(size, digits: 2)}, "
            + $"or {Rounded(100 * finding.Figure, digits: 2)}% of a typical distance. "
            + $"That may bend the map by as much or more. {radii}";
    }

    private string OfPlaceholder(Finding finding, TmdsResult result)
    {
        // The value as it was given, since the model's unit has rounded it.
        double given = result.Distances.Values.Where(value => value >= finding.Figure * (1 - 1e-9)).Min();
        string value = given.ToString(CultureInfo.InvariantCulture);
        string count = Invariant($"{result.Distances.Values.Count(other => other == given):N0}");
        string symptom =
            given == 0
                ? $"{count} values are 0 between points that are no duplicates. "
                : $"{count} values are {value}, far above the rest, as at a ceiling or where there is no route. ";
        string harm =
            finding.Points.Length == 0
                ? "They bend the map. "
                : $"The place of {result.Distances.Names.List(finding.Points)} rests on them and means nothing. ";
        return $"{symptom}{harm}If they stand for \"unknown\", say so with {Missing(value)}, "
            + "and map apart whatever that leaves unconnected.";
    }

    /// <summary>Up to three digits, such as 1.05 or 1,000.</summary>
    private static string Rounded(double value, int digits = 3)
    {
        string text = value.ToString(Invariant($"G{digits}"), CultureInfo.InvariantCulture);
        double rounded = double.Parse(text, CultureInfo.InvariantCulture);
        return rounded is >= 1000 and < 1e12 ? Invariant($"{rounded:N0}") : Invariant($"{rounded:G3}");
    }
}
