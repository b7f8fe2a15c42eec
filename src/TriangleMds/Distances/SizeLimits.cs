using static System.FormattableString;

namespace TriangleMds.Distances;

/// <summary>Refuses a problem that cannot fit in memory, before any of it is allocated.</summary>
internal static class SizeLimits
{
    /// <summary>The most points whose pairs can be numbered within one .NET array.</summary>
    public const int MaxDensePoints = 65_536;

    /// <summary>The stored distance.</summary>
    public const int BytesToHoldPair = 8;

    /// <summary>
    /// The stored distance, the solver's copy, the triangle count, the outlier mask and room for the outlier list.
    /// </summary>
    public const int BytesToEmbedPair = 23;

    /// <summary>The peak of a robust fit, a plain fit beside it, and the broken triangles of every outlier.</summary>
    public const int BytesToReportPair = 47;

    // Beside a vector itself: its checks and its entries in the result, and a few copies of each coordinate.
    private const int BytesToMapVector = 300;
    private const int BytesPerCoordinate = 48;

    private const string Alternative =
        "Pass Tmds.Embed a list of measured pairs, or a count and a distance function: "
        + "both need memory only for the pairs they use. For vectors, use Tmds.EmbedVectors.";

    public static void RequireDense(int points, int bytesPerPair, string parameter)
    {
        double bytes = (double)points * (points - 1) / 2 * bytesPerPair;
        if (points > MaxDensePoints)
        {
            throw new ArgumentException(
                Invariant($"A full matrix is limited to {MaxDensePoints:N0} points, ")
                    + Invariant($"and {points:N0} points would need {Gigabytes(bytes)}. {Alternative}"),
                parameter
            );
        }

        Require(bytes, Invariant($"A full matrix of {points:N0} points"), Alternative, parameter);
    }

    /// <summary>The distances are held already; the rest of an embedding must fit beside them.</summary>
    public static void RequireRoomToEmbed(DistanceMatrix distances)
    {
        if (distances.Layout.IsDense)
        {
            RequireDense(distances.Count, BytesToEmbedPair, nameof(distances));
        }
    }

    /// <summary>Lists the vectors of a set. One that knows its size is refused before any is read.</summary>
    public static List<T> ListVectors<T>(IEnumerable<T> vectors, int dimensions, CancellationToken cancellation)
    {
        void RequireRoom(int count)
        {
            string subject = Invariant($"A map of {count:N0} vectors");
            double bytesEach = BytesToMapVector + ((double)dimensions * BytesPerCoordinate);
            Require(count * bytesEach, subject, "Map a sample, and place the others.", nameof(vectors));
        }

        RequireRoom(vectors.TryGetNonEnumeratedCount(out int known) ? known : 0);
        List<T> listed = new(known);
        foreach (T vector in vectors)
        {
            cancellation.ThrowIfCancellationRequested();
            if (listed.Count == listed.Capacity)
            {
                RequireRoom(listed.Count);
            }

            listed.Add(vector);
        }

        return listed;
    }

    /// <summary>Refuses a list whose reading needs more bytes than are left beside all that is held already.</summary>
    public static void RequireRoomForList(long readings, double moreBytes, string parameter)
    {
        // Garbage is collected only where it could decide the matter.
        long available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        bool mayNotFit = moreBytes + GC.GetTotalMemory(forceFullCollection: false) > available;
        Require(
            moreBytes + GC.GetTotalMemory(forceFullCollection: mayNotFit),
            Invariant($"A list of {readings:N0} readings or more"),
            "Pass fewer, or the median of each pair's readings.",
            parameter
        );
    }

    public static void Require(double bytes, string subject, string advice, string parameter)
    {
        long available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (bytes > available)
        {
            throw new ArgumentException(
                $"{subject} needs {Gigabytes(bytes)} of memory, "
                    + $"and this process can use {Gigabytes(available)}. {advice}",
                parameter
            );
        }
    }

    private static string Gigabytes(double bytes) => Invariant($"{bytes / 1e9:#,0.0#} GB");
}
