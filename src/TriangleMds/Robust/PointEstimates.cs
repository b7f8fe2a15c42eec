using TriangleMds.Model;

namespace TriangleMds.Robust;

/// <summary>
/// Positions that were found point by point, with the covariance of each one's free coordinates and whether it has a
/// rival.
/// </summary>
internal sealed record PointEstimates(Configuration Points, double[] Covariances, bool[] IsAmbiguous);
