using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Triangles;

namespace TriangleMds.NonEuclidean;

/// <summary>Judges the values of a table by its predictors and its triangles.</summary>
/// <remarks>
/// A value is accused if both predictors object to it. Some sound values are unpredictable too, so that is enough only
/// in a table that shows errors to be common. Elsewhere it must also break triangles. A value that breaks them far more
/// than the rest of its table needs no other proof, which is all that a small or sparse table has to go by.
/// </remarks>
internal sealed class WrongValues
{
    // In deviations of each predictor.
    private const double AccusedByNeighbours = 3.6;
    private const double SecondedByLowRank = 1;
    private const double ConfirmedByLowRank = 3;
    private const double BeyondDoubt = 6;
    private const double ByLowRankAlone = 10;

    // Clean tables have a smaller share of values that are beyond doubt, or accused, and a few more by chance.
    private const double MinShareBeyondDoubt = 0.005;
    private const double MinShareAccused = 0.02;
    private const int CountByChance = 5;

    // Of those shares. A rough model sees this much of what a fine one does.
    private const double MinCommonnessToSuspect = 0.7;

    // With fewer values a row, a wrong one can bend its own prediction, so the triangles of every link are asked.
    private const int MinKnownToVouch = 24;

    // A low rank that is sharp only between some tight groups objects to their insides, which the neighbours predict.
    private const double MinConfirmedShare = 1.0 / 3;

    private readonly Problem _problem;
    private readonly Links _links;
    private readonly TableModel _table;
    private readonly RunContext _run;
    private readonly Suspect[] _suspects;
    private readonly TriangleProof _proof;
    private readonly Lazy<Suspect[]> _proven;
    private readonly Lazy<bool> _areCommon;

    public WrongValues(Problem problem, TableModel table, TriangleRule rule, RunContext run)
    {
        _problem = problem;
        _links = problem.Links;
        _table = table;
        _run = run;
        _suspects = FindSuspects();
        _areCommon = new(() =>
            Commonness(_suspects) > 1
            && Commonness(Array.FindAll(_suspects, suspect => ObjectionOfLowRank(suspect.Link) > ConfirmedByLowRank))
                > 1
        );
        Link[] links = Array.ConvertAll(_suspects, suspect => suspect.Link);
        _proof = new TriangleProof(problem, new TriangleExcess(table.Roots, links, table.Panel?.Points, rule, run));
        _proven = new(() => Array.FindAll(_suspects, BreaksTriangles));
    }

    public bool AreCommon => _areCommon.Value;

    /// <summary>Whether a finer model might reject anything.</summary>
    public bool AreSuspected => Commonness(_suspects) > MinCommonnessToSuspect || _proven.Value.Length > 0;

    /// <inheritdoc cref="TriangleProof.IsMeasureNoMetric"/>
    public bool IsMeasureNoMetric => _proof.IsMeasureNoMetric;

    /// <summary>A mark for each wrong link, or null if there is none.</summary>
    public bool[]? Mark()
    {
        Suspect[] wrong = AreCommon ? [.. _proven.Value, .. _suspects.Where(IsAccused)] : _proven.Value;
        if (wrong.Length == 0)
        {
            return null;
        }

        bool[] marks = new bool[_links.Values.Length];
        Array.ForEach(wrong, suspect => marks[suspect.Link.Slot] = true);
        return MarkByLowRank(marks) ?? marks;
    }

    private bool IsAccused(Suspect suspect) =>
        suspect.Objection > AccusedByNeighbours && ObjectionOfLowRank(suspect.Link) > SecondedByLowRank;

    /// <summary>The more the neighbours object to a value, the less its triangles have to prove.</summary>
    private bool BreaksTriangles(Suspect suspect)
    {
        _run.Cancellation.ThrowIfCancellationRequested();
        double backing =
            suspect.Objection > AccusedByNeighbours ? suspect.Objection / NeighbourPredictor.SuspectBeyond : 0;
        return _proof.Proves(suspect.Link, backing);
    }

    /// <summary>
    /// Where the low rank is the data's own model, it also sees the errors that are too small for the rest.
    /// </summary>
    private bool[]? MarkByLowRank(bool[] wrong)
    {
        if (_table.Sharpest is not LowRankPredictor lowRank || !(lowRank.IsExact || AreCommon))
        {
            return null;
        }

        // Short of exact, it cannot follow every small group. So the neighbours must side with it, and not with the
        // value.
        bool IsBacked(Link link)
        {
            double predicted = lowRank.Predict(link.I, link.J);
            double disagreement = Math.Abs(_table.Neighbours!.Predict(link.I, link.J) - predicted);
            return lowRank.IsExact || 2 * disagreement < Math.Abs(_table.Roots.Values[link.Slot] - predicted);
        }

        bool IsWrong(Link link)
        {
            double objection = ObjectionOfLowRank(link) / ByLowRankAlone;
            return objection > 1
                && (wrong[link.Slot] || (objection > lowRank.RoughnessOf(link.I, link.J) && IsBacked(link)));
        }

        bool[] marks = _links.Mark(link => IsJudged(link) && IsWrong(link), _run);
        int confirmed = _suspects.Count(suspect => marks[suspect.Link.Slot] && wrong[suspect.Link.Slot]);
        return confirmed > MinConfirmedShare * marks.AsSpan().Count(true) ? marks : null;
    }

    /// <summary>How many of some suspects stand out, over the most that do in a clean table.</summary>
    private double Commonness(Suspect[] suspects) =>
        Math.Max(
            Commonness(suspects, BeyondDoubt, MinShareBeyondDoubt),
            Commonness(suspects, AccusedByNeighbours, MinShareAccused)
        );

    private double Commonness(Suspect[] suspects, double beyond, double share)
    {
        Suspect[] odd = Array.FindAll(suspects, suspect => suspect.Objection > beyond);
        int[] counts = new int[_problem.PointCount];
        foreach ((Link link, _) in odd)
        {
            counts[link.I]++;
            counts[link.J]++;
        }

        // Any object may have a twin that no other value foretells. Errors fall on some objects more than once.
        int count = odd.Count(suspect => counts[suspect.Link.I] + counts[suspect.Link.J] > 2);
        return count / ((share * _problem.LinkCount) + CountByChance);
    }

    private Suspect[] FindSuspects()
    {
        NeighbourPredictor? neighbours = _table.Neighbours;
        double[] roots = _table.Roots.Values;
        bool canVouch = _table.Panel?.KnownPerRow >= MinKnownToVouch;
        var blocks = new List<Suspect>[_links.Layout.BlockCount];
        _links.Layout.ForEachRow(_run, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (block, i) =>
        {
            List<Suspect> suspects = blocks[block] ??= [];
            for (int slot = _links.Layout.RowStart(i), end = _links.Layout.RowEnd(i); slot < end; slot++)
            {
                var link = new Link(i, _links.Layout.Partner(i, slot), slot);
                if (!IsJudged(link))
                {
                    continue;
                }

                double objection = neighbours?.Objection(i, link.J, Panel.Capped(roots[slot])) ?? 0;
                if (objection > NeighbourPredictor.SuspectBeyond || !canVouch || roots[slot] > Panel.MaxValue)
                {
                    suspects.Add(new Suspect(link, objection));
                }
            }
        });
        return [.. blocks.SelectMany(suspects => suspects ?? [])];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsJudged(Link link) => _problem.IsInformative(link.I, link.J, link.Slot) && !_links.IsBound(link.Slot);

    private double ObjectionOfLowRank(Link link) =>
        _table.LowRank!.Objection(link.I, link.J, Panel.Capped(_table.Roots.Values[link.Slot]));

    /// <summary>A link that the neighbours cannot vouch for, with their objection to it.</summary>
    private readonly record struct Suspect(Link Link, double Objection);
}
