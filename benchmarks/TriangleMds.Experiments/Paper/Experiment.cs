namespace TriangleMds.Experiments;

/// <param name="Name">What the command line calls it.</param>
/// <param name="Title">Its heading in the report.</param>
/// <param name="Run">Measures, and adds tables and figures to the report.</param>
/// <param name="DataFiles">The files that it needs from the data folder.</param>
internal sealed record Experiment(string Name, string Title, Action<Effort, Report> Run, params string[] DataFiles)
{
    public static IReadOnlyList<Experiment> All { get; } =
    [
        new("two-outliers", "Two outliers among 30 points", TwoOutliers.Run),
        new("sammon", "Sammon weighting", SammonWeighting.Run),
        new("histogram", "The histogram of broken triangles", TriangleHistogram.Run),
        new("shepard", "Shepard diagrams", ShepardDiagrams.Run),
        new("detection", "Precision and recall", PrecisionAndRecall.Run),
        new("sampling", "Detection against triangles sampled", TriangleSampling.Run),
        new("error-size", "Detection against the size of the error", ErrorSize.Run),
        new("outlier-share", "Score against the share of outliers", OutlierShare.Run),
        new("log-normal", "Score against log-normal noise", LogNormalNoise.Run),
        new("shapes", "The plus and the spiral", PlusAndSpiral.Run),
        new("fg12", "FG12 against λ and the start", Fg12Sensitivity.Run),
        new("cities", "SGB128", Cities.Run, Cities.RoadsFile, Cities.PositionsFile),
        new("protein", "Proteins", Proteins.Run, Proteins.MatrixFile, Proteins.ClassesFile),
        new("classes", "Classes in tables of dissimilarities", Classes.Run, Classes.DataFiles),
        new("theorem", "Theorem 1", BreakingChance.Run),
        new("minkowski", "Minkowski distances", MinkowskiDistances.Run),
        new("timing", "Time", Timing.Run),
    ];
}
