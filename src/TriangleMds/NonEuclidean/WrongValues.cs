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
    private const double BeyondDoubt = 6;
    private const double ByLowRankAlone = 10;

    // Clean tables have a smaller share of values that are beyond doubt, or accused, and a few more by chance.
    private const double MinShareBeyondDoubt = 0.006;
    private const double MinShareAccused = 0.018;
    private const int CountByChance = 2;

    // With fewer values a row, a wrong one can bend its own prediction, so the triangles of every link are asked.
    private const int MinKnownToVouch = 24;

    // The excess that proves an error: a floor, a term in 1 / triangles for chance, and a multiple of the others' mean.
    private const double MinExcess = 0.005;
    private const double ExcessByChance = 0.12;
    private const double TimesUsualExcess = 32;

    // Squared distances cannot have more, so a link that does is left out of that mean.
    private const double MaxLawfulExcess = 0.5;

    // A low rank that is sharp only between some tight groups objects to their insides, which the neighbours predict.
    private const double MinConfirmedShare = 1.0 / 3;

    private readonly Problem _problem;
    private readonly Links _links;
    private readonly TableModel _table;
    private readonly TriangleRule _rule;
    private readonly RunContext _run;
    private readonly Suspect[] _suspects;

    public WrongValues(Problem problem, TableModel table, TriangleRule rule, RunContext run)
    {
        _problem = problem;
        _links = problem.Links;
        _table = table;
        _rule = rule;
        _run = run;
        _suspects = FindSuspects();
        AreCommon = AreMany(BeyondDoubt, MinShareBeyondDoubt) || AreMany(AccusedByNeighbours, MinShareAccused);
    }

    public bool AreCommon { get; }

    /// <summary>A mark for each wrong link, or null if there is none.</summary>
    public bool[]? Mark()
    {
        var excess = new TriangleExcess(_links, [.. _suspects.Select(s => s.Link)], _table.Panel?.Points, _rule, _run);
        var usual = new Lazy<double>(() => UsualExcess(excess));
        bool[] marks = new bool[_links.Values.Length];
        foreach (Suspect suspect in _suspects)
        {
            _run.Cancellation.ThrowIfCancellationRequested();
            marks[suspect.Link.Slot] = (AreCommon && IsAccused(suspect)) || BreaksTriangles(suspect, excess, usual);
        }

        return marks.Contains(true) ? MarkByLowRank(marks) ?? marks : null;
    }

    private bool IsAccused(Suspect suspect) =>
        suspect.Objection > AccusedByNeighbours && ObjectionOfLowRank(suspect.Link) > SecondedByLowRank;

    /// <summary>The more the predictors object to a value, the less its triangles have to prove.</summary>
    private bool BreaksTriangles(Suspect suspect, TriangleExcess excess, Lazy<double> usual)
    {
        (double own, int triangles) = excess.Of(suspect.Link);
        if (own == 0)
        {
            return false;
        }

        double ofOthers = usual.Value - (own < MaxLawfulExcess ? own / _problem.LinkCount : 0);
        double proof = MinExcess + (TimesUsualExcess * Math.Max(0, ofOthers));
        bool suffices = own > proof + (ExcessByChance / triangles);
        return suffices || (own * suspect.Objection / NeighbourPredictor.SuspectBeyond > proof && IsAccused(suspect));
    }

    /// <summary>Where the low rank is the data's own model, it also sees the errors that are too small for the rest.</summary>
    private bool[]? MarkByLowRank(bool[] wrong)
    {
        if (_table.LowRank is not { } lowRank || !(lowRank.IsExact || (AreCommon && _table.Sharpest == lowRank)))
        {
            return null;
        }

        // Short of exact, it cannot follow every small group. So the neighbours must side with it, and not with the value.
        bool IsBacked(Link link)
        {
            double predicted = lowRank.Predict(link.I, link.J);
            double disagreement = Math.Abs(_table.Neighbours!.Predict(link.I, link.J) - predicted);
            return lowRank.IsExact || 2 * disagreement < Math.Abs(_table.Roots.Values[link.Slot] - predicted);
        }

        bool[] marks = _links.Mark(
            link => IsJudged(link) && ObjectionOfLowRank(link) > ByLowRankAlone && IsBacked(link),
            _run
        );
        int confirmed = _suspects.Count(suspect => marks[suspect.Link.Slot] && wrong[suspect.Link.Slot]);
        return confirmed > MinConfirmedShare * marks.AsSpan().Count(true) ? marks : null;
    }

    private bool AreMany(double beyond, double share)
    {
        Suspect[] odd = Array.FindAll(_suspects, suspect => suspect.Objection > beyond);
        int[] counts = new int[_problem.PointCount];
        foreach ((Link link, _) in odd)
        {
            counts[link.I]++;
            counts[link.J]++;
        }

        // Any object may have a twin that no other value foretells. Errors fall on some objects more than once.
        odd = Array.FindAll(odd, suspect => counts[suspect.Link.I] + counts[suspect.Link.J] > 2);
        double needed = (share * _problem.LinkCount) + CountByChance;
        return odd.Length > needed && odd.Count(IsAccused) > needed;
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

                double objection = neighbours?.Objection(i, link.J, roots[slot]) ?? 0;
                if (objection > NeighbourPredictor.SuspectBeyond || !canVouch)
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
        _table.LowRank!.Objection(link.I, link.J, _table.Roots.Values[link.Slot]);

    /// <summary>The mean excess of a link: 0 in a clean metric, and more as the measure itself breaks triangles.</summary>
    private double UsualExcess(TriangleExcess excess) =>
        TriangleWalk
            .Some(_problem.Sample.Lengths)
            .Select(link => excess.Of(link).Excess)
            .Select(own => own < MaxLawfulExcess ? own : 0)
            .DefaultIfEmpty()
            .Average();

    /// <summary>A link that the neighbours cannot vouch for, with their objection to it.</summary>
    private readonly record struct Suspect(Link Link, double Objection);
}
