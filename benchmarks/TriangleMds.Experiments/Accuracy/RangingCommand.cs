using System.CommandLine;
using TriangleMds.Scenarios;

namespace TriangleMds.Experiments;

/// <summary>Prints the ranging table in Markdown.</summary>
internal static class RangingCommand
{
    public static Command Create() =>
        RowChoice.Command("ranging", "Real radios, delays, bounds, live tags and tracks.", choice =>
        {
            PooledTable.Print("Ranging", RangingTargets.All, choice);
            PooledTable.Print(
                "Tracking",
                [
                    .. TrackingTargets.All,
                    .. TrackingTargets.OtherSites,
                    .. TrackingTargets.Random,
                    TrackingTargets.Rate,
                ],
                choice
            );
        });
}
