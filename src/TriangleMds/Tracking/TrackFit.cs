using TriangleMds.Model;

namespace TriangleMds.Tracking;

/// <summary>The tracks of a log, and the model that was learned along them.</summary>
internal sealed record TrackFit(TrackModel Model, TrackSmoother[] Tracks)
{
    /// <summary>Another fit of the same log that cannot be ruled out, and which the covariances allow for.</summary>
    public TrackFit? Rival { get; init; }

    /// <summary>A tag's position at each of its epochs.</summary>
    public TrackPoint[] Points(int tag)
    {
        TrackPoint[] own = Tracks[tag].Points(Model);
        return Rival is null
            ? own
            : [.. own.Zip(Rival.Points(tag), (at, other) => at.WidenedBy(at.Position, other.Position))];
    }

    /// <summary>How well the readings are predicted by their tracks without them.</summary>
    public double LogRatio() =>
        Tracks.SelectMany(track => track.LeftOut).Sum(one => Model.LogRatio(one.Reading, one.Prediction));

    /// <summary>One of the <see cref="TagOffsets"/> of the median tag, which is taken for that of the site.</summary>
    public (double Mean, double Variance) SharedOffset(int which) =>
        Tracks
            .SelectMany(track => Enumerable.Repeat(track.Last.Offset(which), track.LeftOut.Length))
            .Order()
            .ElementAt(Tracks.Sum(track => track.LeftOut.Length) / 2);

    /// <summary>Whether half of the ranges to a partner lie within one deviation of their tracks.</summary>
    public bool FitsWithinNoise(int partner)
    {
        Residual[] residuals =
        [
            .. from one in Tracks.SelectMany(track => track.LeftOut)
            where one.Reading.Partner == partner && !one.Reading.IsBound
            select Model.ResidualOf(one.Reading, one.Prediction),
        ];
        bool IsNear(Residual residual) =>
            Math.Abs(residual.Error) < Model.Points.Noise.Sigma * residual.Scale * Math.Sqrt(residual.Inflation);

        // A count of n coin tosses has the deviation √n / 2, which a partner with few readings is allowed.
        return 2 * residuals.Count(IsNear) >= residuals.Length - Math.Sqrt(residuals.Length);
    }

    /// <summary>The partners whose readings were nearly all rejected, as a tracker would name them.</summary>
    public IEnumerable<int> Disagreeing() =>
        from one in Tracks.SelectMany(track => track.LeftOut)
        group Model.Rejects(one.Reading, one.Prediction) ? 1 : 0 by one.Reading.Partner into link
        where link.Count() > PartnerTrust.Memory && link.Average() > PartnerTrust.MinShareToName
        orderby link.Key
        select link.Key;

    /// <summary>Each reading is judged against its track without it.</summary>
    public double RejectedShare() =>
        Tracks.SelectMany(track => track.LeftOut).Average(one => Model.Rejects(one.Reading, one.Prediction) ? 1 : 0);
}
