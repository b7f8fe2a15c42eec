using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Tracking;

/// <summary>Smooths the tracks of a log, and learns from them how the tags move and how their readings err.</summary>
/// <remarks>It is EM, whose E-step is a round of each tag's <see cref="TrackSmoother"/>.</remarks>
internal static class TrackLearning
{
    // The figures of real and simulated walks no longer change after this many.
    private const int RoundsPerPass = 8;

    // Of the restart where paths are blocked: most are, and the noise is half as large.
    private const double HighExcessShare = 0.8;
    private const double LowSigmaFactor = 0.5;

    /// <param name="logs">One for each tag.</param>
    /// <param name="model">A first guess, such as that of a fit to the log's <see cref="Rounds"/>.</param>
    /// <param name="run">Tags are smoothed side by side.</param>
    public static TrackFit Run(TagLog[] logs, TrackModel model, RunContext run)
    {
        bool hasBias = model.Points.Frame.HasBias;
        double[] told = [hasBias ? TagOffsets.Variances[TagOffsets.Delay] : 0, 0, 0];
        TrackFit asTold = Learn(logs, model, Array.ConvertAll(logs, _ => told), run);

        TrackFit loose = Pass(logs, model, Array.ConvertAll(logs, _ => TagOffsets.Variances.ToArray()), run);
        double[][] shown = Array.ConvertAll(loose.Tracks, track => TagOffsets.Shown(track.Last, hasBias));
        int readingsOfShown = logs.Where((_, tag) => !shown[tag].SequenceEqual(told)).Sum(log => log.Readings.Length);
        if (readingsOfShown == 0)
        {
            return asTold;
        }

        // The errors of a wall look like offsets too. So offsets that gain little only widen the radii.
        TrackFit freed = Learn(logs, loose.Model, shown, run);
        double lead = freed.LogRatio() - asTold.LogRatio();
        bool isClear = lead > Score.ClearLead(readingsOfShown);
        return isClear ? freed : asTold with { Rival = lead > 0 ? freed : null };
    }

    private static TrackFit Learn(TagLog[] logs, TrackModel model, double[][] offsetVariances, RunContext run)
    {
        TrackFit first = Pass(logs, model, offsetVariances, run);

        // Motion within a round passes for noise, and may have hidden which family the errors are of.
        TrackModel learned = NoiseFit.ChooseFamily(first.Model, Sample(first.Tracks));

        if (learned.Points.Noise.Inliers.MeanExcess > 0)
        {
            learned = Pass(logs, MostlyBlocked(learned), offsetVariances, run).Model;
        }

        // Under the learned model the filters may choose other places and jumps, so each pass starts afresh.
        return Pass(logs, learned, offsetVariances, run);
    }

    /// <summary>
    /// A track that lies too far from the anchors makes blocked paths look clear, and EM does not leave it. From the
    /// other side there is no such trap, since no excess explains a range that is too short.
    /// </summary>
    private static TrackModel MostlyBlocked(TrackModel model)
    {
        NoiseModel noise = model.Points.Noise;
        IErrorDistribution blocked = noise.Inliers.WithExcessShare(HighExcessShare);
        return model.WithNoise(noise with { Inliers = blocked.WithSigma(LowSigmaFactor * noise.Sigma) });
    }

    private static TrackFit Pass(TagLog[] logs, TrackModel model, double[][] offsetVariances, RunContext run)
    {
        var tracks = new TrackSmoother[logs.Length];
        run.Team.Run(logs.Length, tag =>
            tracks[tag] = new TrackSmoother(logs[tag], model, offsetVariances[tag], run.Cancellation)
        );
        for (int round = 0; round < RoundsPerPass; round++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            run.Team.Run(logs.Length, tag => tracks[tag].Round(model));

            // The first round's predictions are the filters', which have seen the readings.
            if (round > 0)
            {
                var dynamics = new Dynamics(MedianMotion(tracks), CorrelationFit.Of(tracks, model));
                model = NoiseFit.Improve(model, Sample(tracks)) with { Dynamics = dynamics };
            }
        }

        return new TrackFit(model, tracks);
    }

    private static LeftOutReading[] Sample(TrackSmoother[] tracks)
    {
        LeftOutReading[] all = [.. tracks.SelectMany(track => track.LeftOut).Where(one => !one.Reading.IsBound)];
        int[] chosen = [.. Enumerable.Range(0, all.Length)];
        int count = Math.Min(all.Length, NoiseFit.MaxReadings);

        // Every n-th reading could be of the same anchor.
        new SeededRandom(0).ShuffleFront(chosen, count);
        return Array.ConvertAll(chosen[..count], reading => all[reading]);
    }

    /// <summary>The motion of the tag of median speed, where each counts by its readings.</summary>
    private static Motion MedianMotion(TrackSmoother[] tracks)
    {
        IEnumerable<Motion> ofReadings = tracks
            .OrderBy(track => track.Motion.Speed)
            .SelectMany(track => Enumerable.Repeat(track.Motion, track.LeftOut.Length));
        return ofReadings.ElementAt(tracks.Sum(track => track.LeftOut.Length) / 2);
    }
}
