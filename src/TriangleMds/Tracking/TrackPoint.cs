namespace TriangleMds.Tracking;

/// <summary>Where a tag is at one time, in the model's unit.</summary>
/// <param name="Position">Its free coordinates.</param>
/// <param name="Covariance">Their second moments about that position, over all the places where it may be.</param>
/// <param name="IsLocated">False if too few partners were heard lately, or their readings agree on nothing.</param>
internal sealed record TrackPoint(double[] Position, double[] Covariance, bool IsLocated)
{
    /// <summary>Whether a place that lies well apart, such as a mirror image, is also likely.</summary>
    public bool IsAmbiguous { get; init; }

    /// <summary>Along the free axes, for each second.</summary>
    public double[] Velocity { get; init; } = new double[Position.Length];

    /// <summary>Whether a reading of this time was too far from the track to be noise.</summary>
    public bool IsRejected { get; init; }

    /// <summary>The mean of the variances along the axes.</summary>
    public double Variance
    {
        get
        {
            double trace = 0;
            for (int axis = 0; axis < Position.Length; axis++)
            {
                trace += Covariance[axis * (Position.Length + 1)];
            }

            return trace / Position.Length;
        }
    }

    /// <summary>With the second moments about one of two positions, if the other is as likely.</summary>
    public TrackPoint WidenedBy(double[] from, double[] to)
    {
        double[] gap = [.. from.Zip(to, (first, second) => first - second)];
        double Widened(double entry, int index) => entry + (gap[index / gap.Length] * gap[index % gap.Length] / 2);
        return this with { Covariance = [.. Covariance.Select(Widened)] };
    }

    /// <summary>The map's origin, for a tag of which nothing has been heard.</summary>
    public static TrackPoint Unknown(int axes)
    {
        double[] covariance = new double[axes * axes];
        for (int axis = 0; axis < axes; axis++)
        {
            covariance[axis * (axes + 1)] = Motion.DiffuseVariance;
        }

        return new TrackPoint(new double[axes], covariance, IsLocated: false);
    }
}
