namespace TriangleMds.Numerics;

/// <summary>The BFGS estimate H of the inverse Hessian of a function of a few variables.</summary>
internal sealed class InverseHessian(int size)
{
    private readonly double[] _matrix = new double[size * size];
    private readonly double[] _change = new double[size];
    private readonly double[] _image = new double[size];

    /// <summary>H = scale I.</summary>
    public void Reset(double scale)
    {
        Array.Clear(_matrix);
        for (int row = 0; row < size; row++)
        {
            Row(row)[row] = scale;
        }
    }

    /// <summary>step = -H gradient.</summary>
    public void Step(ReadOnlySpan<double> gradient, Span<double> step)
    {
        for (int row = 0; row < size; row++)
        {
            step[row] = -ShortVectors.Dot(Row(row), gradient);
        }
    }

    /// <summary>Learns from a step s, over which the gradient changed by y.</summary>
    public void Update(ReadOnlySpan<double> step, ReadOnlySpan<double> gradientBefore, ReadOnlySpan<double> gradient)
    {
        gradient.CopyTo(_change);
        ShortVectors.AddMultiple(_change, -1, gradientBefore);
        double curvature = ShortVectors.Dot(step, _change);
        if (!(curvature > 0))
        {
            // The slope has grown steeper, so the next step may be twice as long.
            ShortVectors.AddMultiple(_matrix, 1, _matrix);
            return;
        }

        // With z = -H y: H += ((1 - y·z / s·y) s sᵀ + s zᵀ + z sᵀ) / s·y.
        Step(_change, _image);
        double factor = 1 - (ShortVectors.Dot(_change, _image) / curvature);
        for (int row = 0; row < size; row++)
        {
            ShortVectors.AddMultiple(Row(row), ((factor * step[row]) + _image[row]) / curvature, step);
            ShortVectors.AddMultiple(Row(row), step[row] / curvature, _image);
        }
    }

    private Span<double> Row(int row) => _matrix.AsSpan(row * size, size);
}
