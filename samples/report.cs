// From a file of distances to a report:  dotnet run --file samples/report.cs -- samples/data/cities.csv
// Outside a clone, replace the two project lines with "#:package TriangleMds.IO@0.4.0" and "#:package
// TriangleMds.Plots@0.4.0".
#:project ../src/TriangleMds.IO
#:project ../src/TriangleMds.Plots
// A script is set up for native compilation unless it says otherwise, and the charts need reflection.
#:property PublishAot=false

using TriangleMds;
using TriangleMds.IO;
using TriangleMds.Plots;

if (args is not [string file])
{
    Console.Error.WriteLine("Give one file of distances, such as samples/data/cities.csv.");
    return 2;
}

try
{
    DistanceMatrix distances = DistanceFile.Read(file);
    TmdsResult result = Tmds.Embed(distances, 2);
    TmdsResult plain = Tmds.Embed(distances, 2, new TmdsOptions { Method = TmdsMethod.Plain });
    Console.WriteLine(result);

    HtmlReport.Write("report.html", result, new ReportOptions { Title = Path.GetFileName(file), Plain = plain });
    Console.WriteLine($"Wrote {Path.GetFullPath("report.html")}");
    return 0;
}
catch (Exception error) when (error is DataFileException or IOException or ArgumentException)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}
