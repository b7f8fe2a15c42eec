namespace TriangleMds.Robust;

/// <summary>
/// One value of a point, with its weight, the side on which it is a limit, and how many independent measurements it is
/// worth.
/// </summary>
internal readonly record struct Measurement(double Target, double Weight = 1, double Side = 0, double Worth = 1);
