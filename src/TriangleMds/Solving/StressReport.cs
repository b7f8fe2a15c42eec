using System.Runtime.CompilerServices;
using TriangleMds.Distances;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Solving;

/// <summary>The stress of a map over its used pairs, in all and for each point.</summary>
internal sealed record StressReport(double Stress, double[] PointStress, double RmsResidual)
{
    public static StressReport Of(StressProblem problem, Configuration points, RunContext run)
    {
        int count = problem.PointCount;
        var blocks = new BlockSums[problem.Layout.BlockCount];
        for (int block = 0; block < blocks.Length; block++)
        {
            blocks[block] = new BlockSums(problem);
        }

        Predictions.ForEach(problem.Layout, points, run, (block, i, first, predicted) =>
            blocks[block].Add(i, first, predicted)
        );

        double[] pointStress = new double[count];
        Sums total = default;
        for (int i = 0; i < count; i++)
        {
            Sums point = default;
            foreach (BlockSums block in blocks)
            {
                point += block.Points[i];
            }

            pointStress[i] = Ratio(point.Errors, point.Squares);
            total += point;
        }

        // Each pair is in the sums of both its ends.
        double rmsResidual = Ratio(total.Errors / 2, blocks.Sum(block => block.Weight));
        return new StressReport(Ratio(total.Errors, total.Squares), pointStress, rmsResidual);
    }

    /// <summary>Where every target is zero, the errors are set against the typical distance.</summary>
    public static double Ratio(double errors, double squares) =>
        Math.Sqrt(errors) / Math.Sqrt(squares > 0 ? squares : 1);

    /// <summary>The sums of w r² and of w D² over some pairs.</summary>
    private readonly record struct Sums(double Errors, double Squares)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Sums operator +(Sums left, Sums right) =>
            new(left.Errors + right.Errors, left.Squares + right.Squares);
    }

    /// <summary>What the rows of one block add to each point.</summary>
    private sealed class BlockSums(StressProblem problem)
    {
        public Sums[] Points { get; } = new Sums[problem.PointCount];

        public double Weight { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(int i, int first, ReadOnlySpan<double> predicted)
        {
            PairLayout layout = problem.Layout;
            ReadOnlySpan<double> targets = problem.Targets.AsSpan(first, predicted.Length);
            ReadOnlySpan<double> weights = problem.Weights is null
                ? []
                : problem.Weights.AsSpan(first, predicted.Length);
            ReadOnlySpan<bool> excluded = problem.Excluded is null
                ? []
                : problem.Excluded.AsSpan(first, predicted.Length);
            ReadOnlySpan<int> partners = layout.IsDense ? [] : layout.SparsePartners(i)[(first - layout.RowStart(i))..];
            int firstPartner = layout.Partner(i, first);
            double offset = problem.Offset;
            bool hasLimits = problem.Sides is not null;

            Sums[] points = Points;
            Sums row = default;
            double rowWeight = 0;
            for (int k = 0; k < targets.Length; k++)
            {
                bool isUnused = double.IsNaN(targets[k]) | (k < excluded.Length && excluded[k]);
                double weight = k < weights.Length ? weights[k] : 1;
                double residual = hasLimits ? problem.Residual(first + k, predicted[k]) : targets[k] - predicted[k];
                double value = targets[k] + offset;
                var pair = new Sums(
                    Branchless.ZeroIf(isUnused, weight * residual * residual),
                    Branchless.ZeroIf(isUnused, weight * value * value)
                );

                row += pair;
                rowWeight += Branchless.ZeroIf(isUnused, weight);
                points[k < partners.Length ? partners[k] : firstPartner + k] += pair;
            }

            points[i] += row;
            Weight += rowWeight;
        }
    }
}
