using System.CommandLine;
using TriangleMds.IO;

namespace TriangleMds.Tool;

/// <summary>Words the readers' faults and warnings in terms of flags.</summary>
internal sealed class InputMessages(InputFlags flags, bool readsPoints)
{
    private static readonly string[] SettingsInWarnings =
    [
        nameof(ReadOptions.Half),
        nameof(ReadOptions.Similarity),
        nameof(ReadOptions.Column),
        nameof(ReadOptions.HasRowLabels),
    ];

    public string WithFlags(string warning) =>
        SettingsInWarnings.Aggregate(warning, (text, option) =>
            text.Replace($"{nameof(ReadOptions)}.{option}", flags.FlagFor(option).Name, StringComparison.Ordinal)
        );

    public string AdviceForMain(string option) =>
        flags.FlagFor(option) switch
        {
            _ when option == nameof(ReadOptions.MissingValues) && readsPoints => "",
            _ when option == nameof(ReadOptions.From) => readsPoints ? "" : " See --from and --to.",
            _ when option == nameof(ReadOptions.Negative) => " See --negative zero|missing, or --similarity.",
            { HelpName: string values } flag when values.Contains('|', StringComparison.Ordinal) =>
                $" See {flag.Name} {values}.",
            Option flag => $" See {flag.Name}.",
        };

    public string AdviceForCompanion(string option, string? columnFlag) =>
        option switch
        {
            nameof(ReadOptions.Column) when columnFlag is not null => $" See {columnFlag}.",
            nameof(ReadOptions.Encoding) => " See --encoding, which applies to the main file too.",
            nameof(ReadOptions.DecimalMark) or nameof(ReadOptions.MaxSimilarity) => AdviceForMain(option),
            nameof(ReadOptions.MissingValues) or nameof(ReadOptions.Negative) or nameof(ReadOptions.Similarity) => "",
            _ => " Save this file as one table with a header, "
                + "such as label,x1,x2 for points or from,to,weight for pairs.",
        };

    /// <summary>Gives a fault the file's name, its place, and the flag that would mend it.</summary>
    public T InCommandTerms<T>(string file, Func<string, string> advice, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (DataFileException fault)
        {
            bool mayBePoints = fault.Reason.Contains("table of points", StringComparison.Ordinal);
            bool lacksPointsFlag = advice == AdviceForMain && !readsPoints;
            string hint = mayBePoints && lacksPointsFlag ? " A table of points needs --points." : "";
            string place = fault.Place.Length > 0 ? $", {fault.Place}" : "";
            string remedy = fault.Option is null ? "" : advice(fault.Option);
            throw new UsageException($"{file}{place}: {Messages.InCommandTerms(fault.Reason)}{hint}{remedy}");
        }
    }
}
