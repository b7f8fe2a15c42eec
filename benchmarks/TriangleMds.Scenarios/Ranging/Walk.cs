using MathNet.Numerics;
using MathNet.Numerics.Interpolation;
using MathNet.Numerics.Statistics;

namespace TriangleMds.Scenarios;

/// <summary>A timed log with the true position of each tag at the times at which it is known.</summary>
/// <param name="Log">The readings, in order of time.</param>
/// <param name="Options">The anchors, and any height and bias.</param>
/// <param name="Truth">By time and tag.</param>
public sealed record Walk(TimedRange[] Log, TmdsOptions Options, Dictionary<(double, string), double[]> Truth)
{
    /// <summary>Reads a folder's log.csv, anchors.csv and truth.csv.</summary>
    public static Walk Read(string folder, double? height, BiasKind bias)
    {
        static double Number(string cell) => DataSets.Number(cell);

        TimedRange[] log = Array.ConvertAll(DataSets.Records($"{folder}/log.csv"), cells => new TimedRange(
            Number(cells[0]),
            cells[1],
            cells[2],
            Number(cells[3]) is >= 0 and double range ? range : double.NaN
        ));
        Anchor[] anchors = Array.ConvertAll(DataSets.LabelledRows($"{folder}/anchors.csv"), row =>
            Anchor.Named(row.Label, row.Values)
        );
        string[][] rows = DataSets.Records($"{folder}/truth.csv");
        Dictionary<(double, string), double[]> truth = rows[0].Length == 4 ? AlongPath(rows, log, height) : [];
        foreach (string[] cells in rows.Where(cells => cells.Length > 4))
        {
            truth[(Number(cells[0]), cells[1])] = Array.ConvertAll(cells[2..], Number);
        }

        var options = new TmdsOptions
        {
            Anchors = anchors,
            Height = height,
            Bias = bias,
        };
        return new Walk(log, options, truth);
    }

    public Walk FirstHalf() => this with { Log = Log[..(Log.Length / 2)] };

    public Walk SecondHalf() => this with { Log = Log[(Log.Length / 2)..] };

    public TmdsTracks Fit() => TmdsTracks.Fit(Log, Options);

    public TrackErrors Smoothed() => ErrorsOf(Fit());

    public TrackErrors ErrorsOf(TmdsTracks tracks) =>
        ErrorsOf(tracks.Tags.SelectMany(tag => tag.Value.Select(at => (tag.Key, at))));

    /// <summary>The errors of a tracker for each tag, after the last reading of each time.</summary>
    public TrackErrors Live(TmdsModel model)
    {
        Dictionary<string, Tracker> trackers = Log.DistinctBy(range => range.Tag)
            .ToDictionary(range => range.Tag, _ => model.Track());
        Dictionary<(double Time, string Tag), TrackedPosition> latest = [];
        foreach (TimedRange row in Log)
        {
            var range = new MeasuredRange(row.Anchor, row.Distance) { Weight = row.Weight, Bound = row.Bound };
            latest[(row.Time, row.Tag)] = trackers[row.Tag].Update(row.Time, range);
        }

        return ErrorsOf(latest.Select(entry => (entry.Key.Tag, entry.Value)));
    }

    /// <summary>The truth of a single tag, from rows of time, x, y and z that have a clock of their own.</summary>
    private static Dictionary<(double, string), double[]> AlongPath(string[][] rows, TimedRange[] log, double? height)
    {
        double[][] path = [.. rows.Select(cells => Array.ConvertAll(cells, DataSets.Number)).DistinctBy(row => row[0])];
        IInterpolation Along(int column) =>
            Interpolate.Linear(path.Select(row => row[0]), path.Select(row => row[column]));

        (IInterpolation x, IInterpolation y, IInterpolation z) = (Along(1), Along(2), Along(3));
        double[] At(double time) => [x.Interpolate(time), y.Interpolate(time), height ?? z.Interpolate(time)];
        return log.Where(range => range.Time >= path[0][0] && range.Time <= path[^1][0])
            .DistinctBy(range => range.Time)
            .ToDictionary(range => (range.Time, range.Tag), range => At(range.Time));
    }

    private TrackErrors ErrorsOf(IEnumerable<(string Tag, TrackedPosition At)> positions)
    {
        (string Tag, TrackedPosition At)[] all = [.. positions.Where(one => Truth.ContainsKey((one.At.Time, one.Tag)))];
        return new TrackErrors(
            Array.ConvertAll(all, one => Distance.Euclidean([.. one.At.Position], Truth[(one.At.Time, one.Tag)])),
            Array.ConvertAll(all, one => one.At.Radius95)
        );
    }
}

/// <summary>How far each position is from the truth, and its radius.</summary>
public sealed record TrackErrors(double[] Errors, double[] Radii)
{
    public double Median => Errors.Median();

    public double Percentile90 => Errors.Percentile(90);

    /// <summary>An infinite radius counts as holding.</summary>
    public double ShareWithinRadius => Errors.Zip(Radii).Average(one => one.First <= one.Second ? 1.0 : 0.0);

    public double ShareInDoubt => Radii.Average(radius => double.IsFinite(radius) ? 0.0 : 1.0);
}
