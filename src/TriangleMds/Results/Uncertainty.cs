using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Diagnostics;
using TriangleMds.Estimation;
using TriangleMds.Numerics;

namespace TriangleMds.Results;

/// <summary>The covariances of a finished map, scaled by its check points if it has any.</summary>
/// <remarks>Without check points they are worked out on first use. Safe to share between threads.</remarks>
internal sealed class Uncertainty
{
    private readonly Deferred<double[]> _unscaled;
    private readonly int _axes;
    private readonly double _unit;

    public Uncertainty(Fit fit, FittedMap map, Diagnosis diagnosis, TmdsOptions options, RunContext run)
    {
        double[] Find(RunContext under) => PointCovariances.Of(fit, diagnosis.Doubtful, options.Weighting, under);

        _axes = fit.FreeAxes;
        _unit = map.Frame.Unit;
        _unscaled = new(Find, options.Seed, options.MaxThreads);
        if (options.CheckPoints.Count > 0)
        {
            Prepare(run.Cancellation);
            Check = CheckSurvey.Of(options, map, Radius);
        }

        bool areIndependent =
            diagnosis is { Reliability: Reliability.Consistent, HasSystematicError: false }
            && options is { Fit: FitKind.Ratio, Weighting: Weighting.Uniform };
        RadiusBasis withoutCheck = areIndependent ? RadiusBasis.IndependentErrors : RadiusBasis.PrecisionOnly;
        Basis = Check is { IsEnough: true } ? RadiusBasis.CheckPoints : withoutCheck;
    }

    public CheckSurvey? Check { get; }

    public RadiusBasis Basis { get; }

    /// <summary>What the check points multiply each radius by.</summary>
    public double Factor => Check?.Factor ?? 1;

    /// <summary>Does now what a first use would.</summary>
    public void Prepare(CancellationToken cancellation) => _unscaled.Get(cancellation);

    /// <summary>A point's block of the free axes, in the model's unit and without the <see cref="Factor"/>.</summary>
    public ReadOnlySpan<double> Block(int point) => _unscaled.Value.AsSpan(point * _axes * _axes, _axes * _axes);

    /// <summary>In the caller's unit.</summary>
    public double Radius(int point) => Scale(ConfidenceRadius.Of(Block(point), _axes) * _unit, Factor);

    /// <summary>In the caller's unit, with zeros on the axes that cannot move.</summary>
    public Matrix<double> Covariance(int point, int dimensions)
    {
        double[] block = Block(point).ToArray();
        double Entry(int a, int b)
        {
            double mean = a < _axes && b < _axes ? (block[(a * _axes) + b] / 2) + (block[(b * _axes) + a] / 2) : 0;
            return Scale(mean * _unit * _unit, Factor * Factor);
        }

        return Matrix<double>.Build.Dense(dimensions, dimensions, Entry);
    }

    /// <summary>Check points with no error give the factor 0, and what is infinite stays so.</summary>
    private static double Scale(double value, double factor) => double.IsInfinity(value) ? value : factor * value;
}
