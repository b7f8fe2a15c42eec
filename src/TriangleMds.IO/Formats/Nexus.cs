using System.Globalization;
using System.Text.RegularExpressions;

namespace TriangleMds.IO;

/// <summary>
/// Reads the DISTANCES block of a NEXUS file (Maddison, Swofford and Maddison, 1997), as PAUP*, SplitsTree and phangorn
/// write it.
/// </summary>
internal sealed partial class Nexus(ReadOptions options)
{
    private readonly Dictionary<string, string[]> _taxaByTitle = new(StringComparer.OrdinalIgnoreCase);
    private int? _points;
    private string[]? _taxa;
    private Triangle _triangle = new(Lower: true, Diagonal: true, Upper: false);
    private bool _hasLabels = true;
    private bool _isInterleaved;
    private string _missing = "?";

    public static DeclaredFormat Format { get; } =
        new("a NEXUS file", Signature(), (text, options) => new Nexus(options).Read(text));

    [GeneratedRegex(@"\A\s*#nexus(?![^\s\[])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Signature();

    /// <summary>The word after "key =", if there is one.</summary>
    private static Cell? Setting(List<Cell> command, string key) =>
        command.FindIndex(word => word.Is(key)) is >= 0 and int at && at + 2 < command.Count && command[at + 1].Is("=")
            ? command[at + 2]
            : null;

    /// <summary>A switch is on as DIAGONAL, and off as NODIAGONAL, NO DIAGONAL or DIAGONAL=NO.</summary>
    private static bool? Switch(List<Cell> command, string key) =>
        command.FindIndex(word => word.Is(key)) switch
        {
            < 0 => command.Exists(word => word.Is("no" + key)) ? false : null,
            int at => !(command[at - 1].Is("no") && !command[at - 2].Is("="))
                && Setting(command, key)?.Text.ToUpperInvariant() is not ("NO" or "FALSE"),
        };

    private PairValues Read(TextFile text)
    {
        PairValues? matrix = null;
        string block = "";
        string title = "";
        bool isLinked = false;
        bool HasTitles() => _taxaByTitle.Keys.Any(key => key != "1");
        foreach (List<Cell> command in NexusText.Commands(text))
        {
            switch (block, command[0].Text.ToUpperInvariant())
            {
                case (_, "BEGIN"):
                    block = command[^1].Text.ToUpperInvariant();
                    title = Invariant($"{_taxaByTitle.Count + 1}");
                    break;
                case ("TAXA", "TITLE"):
                    title = command[^1].Text.Replace('_', ' ');
                    break;
                case ("DISTANCES", "LINK") when Setting(command, "taxa") is Cell link && HasTitles():
                    _taxa = _taxaByTitle.GetValueOrDefault(link.Text.Replace('_', ' '))
                        ?? throw link.Fault($"No TAXA block has the title {link}.");
                    (_points, isLinked) = (_taxa.Length, true);
                    break;
                case ("TAXA" or "DISTANCES", "DIMENSIONS") when Setting(command, "ntax") is Cell size:
                    _points = DeclaredFormat.Size(size);
                    break;
                case ("TAXA" or "DISTANCES", "TAXLABELS"):
                    _taxa = [.. command.Skip(1).Select(word => word.Label)];
                    _taxaByTitle[title] = _taxa;
                    isLinked = block == "DISTANCES";
                    break;
                case ("DISTANCES", "FORMAT"):
                    ReadFormat(command);
                    break;
                case ("DISTANCES", "MATRIX"):
                    if (_taxaByTitle.Count > 1 && !isLinked)
                    {
                        options.Warn("There are several TAXA blocks and no LINK. The last before the matrix was used.");
                    }

                    matrix = matrix is null
                        ? ReadMatrix(command)
                        : throw command[0]
                            .Row.Fault("This is a second matrix of distances. Keep one DISTANCES block in the file.");
                    break;
            }
        }

        return matrix
            ?? throw new DataFileException(
                "This NEXUS file has no DISTANCES block with a matrix, so it holds no distances."
            );
    }

    private void ReadFormat(List<Cell> command)
    {
        Cell? triangle = Setting(command, "triangle");
        (bool lower, bool upper) = triangle?.Text.ToUpperInvariant() switch
        {
            null or "LOWER" => (true, false),
            "UPPER" => (false, true),
            "BOTH" => (true, true),
            _ => throw triangle.Value.Fault($"TRIANGLE is {triangle}, and must be LOWER, UPPER or BOTH."),
        };
        _triangle = new Triangle(lower, Switch(command, "diagonal") ?? true, upper);
        _hasLabels = Switch(command, "labels") ?? true;
        _isInterleaved = Switch(command, "interleave") ?? false;
        _missing = Setting(command, "missing")?.Text ?? _missing;
        if (_isInterleaved && !_hasLabels)
        {
            throw command[0].Row.Fault("An interleaved matrix cannot be read without its labels.");
        }
    }

    private PairValues ReadMatrix(List<Cell> command)
    {
        List<Cell> words = command[1..];
        ReadOptions settings = options with { MissingValues = [.. options.MissingValues, _missing] };
        int points = _points
            ?? _taxa?.Length
            ?? words.GroupBy(word => word.Row).DistinctBy(line => line.First().Text).Count();

        // SplitsTree says "no diagonal" above a full square that has one.
        long withDiagonal = Triangle.Whole.Count(points) + (_hasLabels ? points : 0);
        if (_triangle is { Lower: true, Upper: true } && words.Count == withDiagonal && !_isInterleaved)
        {
            _triangle = Triangle.Whole;
        }

        if (!_hasLabels)
        {
            return _taxa is null || _taxa.Length == points
                ? new PairValues(_triangle.Fill(points, words, settings), _taxa)
                : throw command[0].Row.Fault(Invariant($"NTAX is {points}, and TAXLABELS names {_taxa.Length}."));
        }

        List<List<Cell>> rows = _isInterleaved ? JoinPages(words) : SplitRows(words, points);
        if (rows.Count != points)
        {
            throw command[^1]
                .Row.Fault(
                    Invariant($"The file declares {points:N0} taxa, and the matrix has rows for {rows.Count:N0}. ")
                        + "Is it cut short, or does its FORMAT not fit?"
                );
        }

        for (int i = 0; i < points; i++)
        {
            _triangle.RequireLength(rows[i][0].Row, rows[i][0].Text, rows[i].Count - 1, i, points);
        }

        return new PairValues(
            _triangle.Fill(points, rows.SelectMany(row => row.Skip(1)), settings),
            Names([.. rows.Select(row => row[0].Label)])
        );
    }

    /// <summary>A row may give its taxon's number in place of its name. Names that are numbers come first.</summary>
    private string[] Names(string[] labels)
    {
        if (_taxa is not string[] taxa || !labels.Except(taxa).Any())
        {
            return labels;
        }

        string? TaxonNumbered(string label) =>
            int.TryParse(label, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
                ? taxa.ElementAtOrDefault(number - 1)
                : null;
        bool areAllNumbered = Array.TrueForAll(labels, label => TaxonNumbered(label) is not null);
        return Array.ConvertAll(labels, label =>
            areAllNumbered || !taxa.Contains(label) ? TaxonNumbered(label) ?? label : label
        );
    }

    /// <summary>Each line starts with a label, and adds to that label's row.</summary>
    private static List<List<Cell>> JoinPages(List<Cell> words) =>
        [
            .. words
                .GroupBy(word => word.Row)
                .GroupBy(line => line.First().Text)
                .Select(lines => lines.SelectMany(line => line.Skip(1)).Prepend(lines.First().First()).ToList()),
        ];

    /// <summary>Line ends mean nothing, so a row is a label and as many values as its place calls for.</summary>
    private List<List<Cell>> SplitRows(List<Cell> words, int points)
    {
        List<List<Cell>> rows = [];
        for (int at = 0; at < words.Count; at += rows[^1].Count)
        {
            // A row that is one value too long, or a FORMAT that does not fit, leaves a value where a label should be.
            bool followsInRow = at > 0 && words[at].Row == words[at - 1].Row;
            bool isNextNumber = words[0].Text == "1" && words[at].Text == Invariant($"{rows.Count + 1}");
            bool isTaxon = isNextNumber || _taxa?.Contains(words[at].Label) == true;
            bool isStrayValue = followsInRow && words[at].IsNumber && !isTaxon;
            if (rows.Count >= points || isStrayValue)
            {
                throw words[at]
                    .Fault(
                        Invariant($"{words[at]} is more than a matrix of {points:N0} taxa in this FORMAT has room for.")
                    );
            }

            rows.Add(
                words.GetRange(at, (int)Math.Min(1L + _triangle.CountInRow(rows.Count, points), words.Count - at))
            );
        }

        return rows;
    }
}
