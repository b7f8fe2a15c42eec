using System.Runtime.InteropServices;
using TriangleMds.Numerics;

namespace TriangleMds.Benchmarks;

/// <summary>Prints the speed table of the manual. Each ratio is taken side by side in one run.</summary>
internal static class SpeedReport
{
    private static readonly (string Name, Action Print)[] UsualSections =
    [
        ("kernels", KernelRows.Print),
        ("peers", PeerRows.Metric),
        ("ordinal", PeerRows.Ordinal),
        ("tables", PeerRows.Tables),
        ("network", GrowthRows.Network),
        ("thin", ThinNetworkRow.Print),
        ("tags", GrowthRows.Tags),
        ("function", GrowthRows.Function),
        ("vectors", GrowthRows.Vectors),
        ("live", LiveRow.Print),
        ("start", CommandRows.Start),
        ("csv", CommandRows.LargeCsv),
    ];

    // These would add minutes, so they run only when named.
    private static readonly (string Name, Action Print)[] ExtraSections =
    [
        ("small", ExtraRows.Small),
        ("small-tables", PeerRows.SmallTables),
        ("large", ExtraRows.Large),
        ("other", ExtraRows.OtherData),
        ("vectors-peer", VectorRows.Peer),
        ("vectors-command", VectorRows.Command),
        ("vectors-list", VectorRows.List),
        ("permanova", PermanovaRows.Print),
        ("cancel", ExtraRows.Cancellation),
    ];

    public static int Print(string[] names)
    {
        (string Name, Action Print)[] all = [.. UsualSections, .. ExtraSections];
        if (names.Except(all.Select(section => section.Name)).Any())
        {
            Console.Error.WriteLine($"The sections are: {string.Join(", ", all.Select(section => section.Name))}.");
            return 2;
        }

        Console.WriteLine(
            $"{Environment.ProcessorCount} cores, {Simd.WidestBits}-bit vectors, "
                + $"{RuntimeInformation.FrameworkDescription}\n"
        );
        Row.PrintHeader();
        try
        {
            Array.ForEach(
                names.Length == 0 ? UsualSections : Array.FindAll(all, section => names.Contains(section.Name)),
                section => section.Print()
            );
            return 0;
        }
        catch (Exception failure) when (failure is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            Console.Error.WriteLine(failure.Message);
            return 1;
        }
        finally
        {
            Scratch.Delete();
        }
    }
}
