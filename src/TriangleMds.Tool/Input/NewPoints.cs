namespace TriangleMds.Tool;

/// <summary>Points to place, each with its distance to every point of the map.</summary>
internal sealed record NewPoints(IReadOnlyList<string> Labels, double[][] Distances);
