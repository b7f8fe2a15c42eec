using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Triangles;

namespace TriangleMds.NonEuclidean;

/// <summary>
/// A table of dissimilarities, read with no map: each value is what the others predict of it, plus an error.
/// </summary>
/// <remarks>Each part is fitted when it is first needed. A clean table seldom needs the low rank.</remarks>
internal sealed class TableModel
{
    /// <summary>More columns find only a few percent more of the wrong values.</summary>
    public const int MaxColumns = 128;

    // Enough to see that nothing is wrong.
    private const int FewColumns = 48;

    // The low rank is fitted more freely than the neighbours, so it is the better only with this much smaller errors.
    private const double LeadOfLowRank = 4;

    // An object that is higher than this is worth a second look, with more columns and without its own say.
    private const double MaxUsualScore = 4;

    private readonly Problem _problem;
    private readonly TriangleRule _rule;
    private readonly RunContext _run;
    private readonly bool[]? _doubted;
    private readonly double _power;
    private readonly Lazy<NeighbourPredictor?> _neighbours;
    private readonly Lazy<LowRankPredictor?> _lowRank;
    private readonly Lazy<WrongValues> _wrong;

    private TableModel(Problem problem, int columns, bool[]? doubted, TriangleRule rule, RunContext run)
    {
        Panel? PanelOf(Links links) =>
            Panel.Of(problem.With(doubted is null ? links : links.Without(doubted, run)), columns, run);

        _problem = problem;
        _doubted = doubted;
        _rule = rule;
        _run = run;
        Panel = PanelOf(problem.Links);
        _power = Panel is null ? 1 : MetricPower.Of(Panel);
        Roots = _power == 1 ? problem.Links : problem.Links.ToPower(_power, run);
        Panel = _power == 1 ? Panel : PanelOf(Roots);
        _neighbours = new(() => Panel is null ? null : NeighbourPredictor.Fit(Panel, run));
        _lowRank = new(() => Panel is null ? null : LowRankPredictor.Fit(Panel, Neighbours!.Filled, Roots, run));
        _wrong = new(() => new WrongValues(problem, this, rule, run));
    }

    /// <summary>The values as the panel and the predictors see them: under their <see cref="MetricPower"/>.</summary>
    public Links Roots { get; }

    /// <summary>Null, like the predictors, in a table that is too small or too sparse for them.</summary>
    public Panel? Panel { get; }

    public NeighbourPredictor? Neighbours => _neighbours.Value;

    public LowRankPredictor? LowRank => _lowRank.Value;

    public WrongValues Wrong => _wrong.Value;

    /// <summary>Whether the other values tell clearly more about a value than their spread does.</summary>
    public bool IsPredictable => Neighbours is { } neighbours && 2 * neighbours.Deviation < neighbours.Spread;

    /// <summary>By how much the neighbours miss a value of the typical length, or null without them.</summary>
    public double? Deviation => Neighbours?.Deviation / _power;

    /// <summary>The predictor to fill values in with.</summary>
    public IPredictor? Sharpest =>
        MayHaveLowRank && LeadOfLowRank * LowRank?.Deviation < Neighbours?.Deviation ? LowRank : Neighbours;

    /// <summary>
    /// Distances of any dimension break no triangle, so a full table that breaks some of its own is spared the trial.
    /// </summary>
    private bool MayHaveLowRank => !_problem.IsComplete || Wrong.AreCommon || !Wrong.IsMeasureNoMetric;

    /// <summary>
    /// A rough model, or a finer one at several times the cost if there is anything to find or to fill in.
    /// </summary>
    public static TableModel Of(Problem problem, TriangleRule rule, RunContext run)
    {
        TableModel? rough = problem.IsComplete ? new TableModel(problem, FewColumns, doubted: null, rule, run) : null;
        bool suffices =
            rough is not null && (problem.PointCount <= FewColumns || problem.IsComputed || !rough.Wrong.AreSuspected);
        return suffices ? rough! : new TableModel(problem, MaxColumns, doubted: null, rule, run);
    }

    /// <summary>
    /// The model learned without the marked links, unless too few are left. It judges them like any other.
    /// </summary>
    public TableModel Without(bool[] doubted)
    {
        var model = new TableModel(_problem, MaxColumns, doubted, _rule, _run);
        return model.Panel is null ? this : model;
    }

    /// <summary>What the neighbours predict of a pair's value. The table must have a panel.</summary>
    public double ByNeighbours(int i, int j) => Math.Pow(Neighbours!.Predict(i, j), 1 / _power);

    /// <summary>
    /// What the other values predict of a pair's, or null unless that errs by less than a given sigma.
    /// </summary>
    public Func<int, int, double>? PredictionWithin(double sigma)
    {
        double power = _power;
        return Sharpest is { } predictor && predictor.Deviation / power < sigma
            ? (i, j) => Math.Pow(predictor.Predict(i, j), 1 / power)
            : null;
    }

    /// <summary>How far each object lies off the axes of the others, or null without a panel.</summary>
    /// <param name="wrong">A mark for each link that is to be predicted like a gap, or null for none.</param>
    public Outlyingness? OffAxes(bool[]? wrong)
    {
        if (Panel is null)
        {
            return null;
        }

        Outlyingness first = Heights.AboveAxes(Panel, Repaired(Panel, wrong), guess: null);
        if (first.Scores.Max() < MaxUsualScore)
        {
            return first;
        }

        Panel wide = Panel.Of(_problem with { Links = Roots }, MaxColumns, _run) ?? Panel;
        return Heights.AboveAxes(wide, Repaired(wide, wrong), first);
    }

    private double[][] Repaired(Panel panel, bool[]? wrong)
    {
        // The fit of a predictor uses the threads, so it cannot wait until they ask for it.
        IPredictor? predictor = wrong is null && _doubted is null && _problem.IsComplete ? null : Sharpest;
        return panel.ForEachRow(_run, point =>
        {
            double[] row = [.. panel.Rows[point]];
            for (int column = 0; column < row.Length; column++)
            {
                int other = panel.Points[column];
                if (double.IsNaN(row[column]) || wrong?[_problem.Links.Between(point, other)] == true)
                {
                    row[column] = other == point ? 0 : predictor!.Predict(point, other);
                }
            }

            return row;
        });
    }
}
