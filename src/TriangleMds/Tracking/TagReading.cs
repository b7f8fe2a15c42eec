namespace TriangleMds.Tracking;

/// <summary>One reading of a tag.</summary>
/// <param name="Time">In seconds.</param>
/// <param name="Partner">The point of the map that it was ranged to.</param>
/// <param name="Value">In the model's unit.</param>
internal readonly record struct TagReading(double Time, int Partner, double Value);
