using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Triangles;

namespace TriangleMds.NonEuclidean;

/// <summary>Finds the wrong values of a table of dissimilarities, with no map: by predicting each from the others.</summary>
/// <remarks>
/// A value is accused if both predictors object to it. Some sound values are unpredictable too, so that is enough only
/// in a table that shows errors to be common. Elsewhere it must also break triangles. A value that breaks them far more
/// than the rest of its table needs no other proof, which is all that a small or sparse table has to go by.
/// </remarks>
internal sealed class TableModel
{
    // In deviations of each predictor.
    private const double AccusedByNeighbours = 3.6;
    private const double SecondedByLowRank = 1;
    private const double BeyondDoubt = 6;

    // Clean tables have a smaller share of values that are beyond doubt, or accused, and a few more by chance.
    private const double MinShareBeyondDoubt = 0.006;
    private const double MinShareAccused = 0.018;
    private const int MinCountIfCommon = 2;

    // With fewer values a row, a wrong one can bend its own prediction, so the triangles of every link are asked.
    private const int MinKnownToVouch = 24;

    // The excess that proves an error: a floor, a term in 1 / triangles for chance, and a multiple of the others' mean.
    private const double MinExcess = 0.01;
    private const double ExcessByChance = 0.2;
    private const double TimesUsualExcess = 20;

    // Squared distances cannot have more, so a link that does is left out of that mean.
    private const double MaxLawfulExcess = 0.5;
    private const int LinksForUsualExcess = 200;

    // A model that is exact only for some tight groups objects to their insides, which the neighbours predict.
    private const double MinSuspectShareIfExact = 1.0 / 3;

    private readonly Problem _problem;
    private readonly Links _links;
    private readonly RunContext _run;
    private readonly Lazy<LowRankPredictor?> _lowRank;

    // The neighbours' objection to each link, if it is one of the suspects.
    private readonly (Link Link, double Objection)[] _suspects;

    public TableModel(Problem problem, RunContext run)
    {
        _problem = problem;
        _links = problem.Links;
        _run = run;
        Panel = Panel.Of(problem, run);
        Neighbours = Panel is null ? null : NeighbourPredictor.Fit(Panel, run);
        _lowRank = new(() => Panel is null ? null : LowRankPredictor.Fit(Panel, Neighbours!.Filled, _links, run));
        _suspects = FindSuspects();

        AreErrorsCommon = AreMany(BeyondDoubt, MinShareBeyondDoubt) || AreMany(AccusedByNeighbours, MinShareAccused);
    }

    /// <summary>Null, like the predictors, in a table that is too small or too sparse for them.</summary>
    public Panel? Panel { get; }

    public NeighbourPredictor? Neighbours { get; }

    public bool AreErrorsCommon { get; }

    /// <summary>Whether the other values tell clearly more about a value than their spread does.</summary>
    public bool IsPredictable => Neighbours is { } neighbours && 2 * neighbours.Deviation < neighbours.Spread;

    /// <summary>The predictor to fill values in with. The low rank is fitted more freely, so it must lead by far.</summary>
    public IPredictor? Sharpest() =>
        4 * _lowRank.Value?.Deviation < Neighbours?.Deviation ? _lowRank.Value : Neighbours;

    /// <summary>Null without a panel.</summary>
    public Outlyingness? OffAxes() =>
        Panel is null ? null : Outlyingness.Of(Heights.AboveAxes(Panel, Neighbours!.Filled));

    /// <summary>A mark for each wrong link, or null if there is none.</summary>
    public bool[]? MarkWrong(TriangleRule rule)
    {
        bool[] marks = new bool[_links.Values.Length];
        var excess = new TriangleExcess(_links, [.. _suspects.Select(s => s.Link)], Panel?.Points, rule, _run);
        var usual = new Lazy<double>(() => UsualExcess(excess));
        bool IsWrong(Link link, double objection)
        {
            bool IsAccused() => objection > AccusedByNeighbours && IsSeconded(link);
            if (AreErrorsCommon && IsAccused())
            {
                return true;
            }

            (double own, int triangles) = excess.Of(link);
            if (own == 0)
            {
                return false;
            }

            double ofOthers = usual.Value - (own < MaxLawfulExcess ? own / _links.Count : 0);
            double proof = MinExcess + (TimesUsualExcess * Math.Max(0, ofOthers));
            return own > proof + (ExcessByChance / triangles)
                || (own * objection > NeighbourPredictor.SuspectBeyond * proof && IsAccused());
        }

        foreach ((Link link, double objection) in _suspects)
        {
            _run.Cancellation.ThrowIfCancellationRequested();
            marks[link.Slot] = IsWrong(link, objection);
        }

        return marks.Contains(true) ? MarkIfExact(marks) ?? marks : null;
    }

    /// <summary>Where the low rank is exact, it is the data's own model, and whatever strays from it is wrong.</summary>
    private bool[]? MarkIfExact(bool[] wrong)
    {
        if (_lowRank.Value is not { IsExact: true } exact)
        {
            return null;
        }

        bool Strays(Link link) =>
            IsJudged(link) && exact.Objection(link.I, link.J, _links.Values[link.Slot]) > BeyondDoubt;
        bool[] marks = _links.Mark(Strays, _run);
        int confirmed = _suspects.Count(suspect => marks[suspect.Link.Slot] && wrong[suspect.Link.Slot]);
        return confirmed > MinSuspectShareIfExact * marks.AsSpan().Count(true) ? marks : null;
    }

    private bool AreMany(double beyond, double share)
    {
        double needed = (share * _links.Count) + MinCountIfCommon;
        Link[] accused = [.. _suspects.Where(suspect => suspect.Objection > beyond).Select(suspect => suspect.Link)];

        // Any object may have a twin that no other value foretells. Errors fall on some objects more than once.
        int[] counts = new int[_problem.PointCount];
        Array.ForEach(accused, link => (counts[link.I], counts[link.J]) = (counts[link.I] + 1, counts[link.J] + 1));
        accused = Array.FindAll(accused, link => counts[link.I] + counts[link.J] > 2);
        return accused.Length > needed && accused.Count(IsSeconded) > needed;
    }

    private (Link, double)[] FindSuspects()
    {
        bool canVouch = Panel?.KnownPerRow >= MinKnownToVouch;
        var blocks = new List<(Link, double)>[_links.Layout.BlockCount];
        _links.Layout.ForEachRow(_run, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (block, i) =>
        {
            List<(Link, double)> suspects = blocks[block] ??= [];
            for (int slot = _links.Layout.RowStart(i), end = _links.Layout.RowEnd(i); slot < end; slot++)
            {
                var link = new Link(i, _links.Layout.Partner(i, slot), slot);
                if (!IsJudged(link))
                {
                    continue;
                }

                double objection = Neighbours?.Objection(i, link.J, _links.Values[slot]) ?? 0;
                if (objection > NeighbourPredictor.SuspectBeyond || !canVouch)
                {
                    suspects.Add((link, objection));
                }
            }
        });
        return [.. blocks.SelectMany(suspects => suspects ?? [])];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsJudged(Link link) => _problem.IsInformative(link.I, link.J, link.Slot) && !_links.IsBound(link.Slot);

    private bool IsSeconded(Link link) =>
        _lowRank.Value!.Objection(link.I, link.J, _links.Values[link.Slot]) > SecondedByLowRank;

    /// <summary>The mean excess of a link: 0 in a clean metric, and more as the measure itself breaks triangles.</summary>
    private double UsualExcess(TriangleExcess excess)
    {
        Link[] links = _problem.Sample.Lengths;
        return links
            .Where((_, k) => k % (1 + (links.Length / LinksForUsualExcess)) == 0)
            .Select(link => excess.Of(link).Excess)
            .Select(own => own < MaxLawfulExcess ? own : 0)
            .DefaultIfEmpty()
            .Average();
    }
}
