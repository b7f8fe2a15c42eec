using System.Runtime.CompilerServices;

namespace TriangleMds.Model;

/// <summary>The derivative of a link's predicted value.</summary>
internal static class RangeJacobian
{
    /// <summary>
    /// Writes the derivative in the unknowns of point <paramref name="i"/>: (x[i] - x[j]) / distance along each free
    /// axis, or zeros for an anchor, and then 1 for its bias if <paramref name="row"/> has room. Returns the predicted
    /// value.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Row(Configuration points, Frame frame, int i, int j, Span<double> row)
    {
        double distance = points.Distance(i, j);
        double inverse = distance > 0 && !frame.IsFixed(i) ? 1 / distance : 0;
        row[^1] = 1;
        for (int axis = 0, axes = frame.FreeAxes(points.Dimensions); axis < axes; axis++)
        {
            row[axis] = (points[i, axis] - points[j, axis]) * inverse;
        }

        return distance + points.Bias(i) + points.Bias(j);
    }
}
