namespace TriangleMds.IO;

/// <summary>Finds the signs that anchors are given as latitude and longitude, which are no lengths.</summary>
internal static class DegreeSigns
{
    // A degree is about 100,000 m or 100 km. These are ranges as multiples of the anchors' spread. The first is well
    // above the 1,000 of millimetres against metres; the second may also be a small array with far sources.
    private const double SureRatio = 5000;
    private const double DoubtfulRatio = 20;

    // A site spans a degree or two at most, which is little beside its latitude or longitude.
    private const double MaxSpread = 2;
    private const double MinOffsetInSpreads = 10;

    // Enough for a median.
    private const int RangesSampled = 1000;

    private const string Remedy =
        "Anchors must be in the unit of the distances: project them to a plane, such as UTM or metres east and north.";

    public static void RefuseByName(IReadOnlyList<string>? names)
    {
        if (names?.Where(AxisColumns.IsInDegrees).ToArray() is [_, ..] angles)
        {
            throw new DataFileException($"The coordinates {ColumnNames.List(angles)} are degrees. {Remedy}");
        }
    }

    public static void CheckValues(IReadOnlyList<Anchor> anchors, DistanceMatrix distances, Action<string>? warn)
    {
        if (anchors is not [{ Position.Count: > 1 }, _, ..])
        {
            return;
        }

        double[] first = [.. anchors.Select(anchor => anchor.Position[0])];
        double[] second = [.. anchors.Select(anchor => anchor.Position[1])];
        double spread = Math.Max(first.Max() - first.Min(), second.Max() - second.Min());
        double[] sizes = [first.Max(Math.Abs), second.Max(Math.Abs)];
        bool isOnGlobe = sizes.Min() <= 90 && sizes.Max() <= 360;
        if (!isOnGlobe || spread is 0 or > MaxSpread || sizes.Max() < MinOffsetInSpreads * spread)
        {
            return;
        }

        double range = TypicalRange(anchors, distances);
        string finding = Invariant($"they span {spread:G2}, and a typical distance to them is {range:G4}. {Remedy}");
        if (range > SureRatio * spread)
        {
            throw new DataFileException($"The anchors look like degrees of latitude and longitude: {finding}");
        }

        if (range > DoubtfulRatio * spread)
        {
            warn?.Invoke($"The anchors may be degrees of latitude and longitude: {finding}");
        }
    }

    private static double TypicalRange(IReadOnlyList<Anchor> anchors, DistanceMatrix distances)
    {
        HashSet<int> points = [.. anchors.Select(anchor => anchor.Point)];
        double[] ranges =
        [
            .. distances
                .Pairs.Where(pair => points.Contains(pair.I) || points.Contains(pair.J))
                .Take(RangesSampled)
                .Select(pair => pair.Distance)
                .Order(),
        ];
        return ranges.Length == 0 ? 0 : ranges[ranges.Length / 2];
    }
}
