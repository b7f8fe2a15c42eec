namespace TriangleMds.Plots;

/// <summary>A measurement beside the value that the map gives its pair.</summary>
internal readonly record struct ShownPair(int I, int J, double Measured, Bound Bound, double Fitted, bool IsRejected)
{
    public bool IsLimit => Bound != Bound.None;

    public double Residual => Measured - Fitted;
}
