namespace TriangleMds.Tool;

/// <summary>
/// The three standard streams. Data goes to <see cref="Output"/>; everything for a person goes to standard error.
/// </summary>
internal sealed class Terminal(Stream input, TextWriter output, TextWriter error, bool showsProgress)
    : IProgress<TmdsProgress>
{
    // With its caption, the bar fits a terminal of 60 columns.
    private const int BarWidth = 30;

    private readonly Lock _gate = new();
    private readonly List<string> _warnings = [];
    private string _bar = "";

    public Stream Input => input;

    public TextWriter Output => output;

    public void Say(string text)
    {
        lock (_gate)
        {
            Draw("");

            // Labels come from files, and must not steer the terminal.
            error.WriteLine(string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)));
        }
    }

    /// <summary>Holds a warning until the run has succeeded, so that a failure shows one message alone.</summary>
    public void Warn(string warning)
    {
        lock (_gate)
        {
            _warnings.Add(Messages.InCommandTerms(warning));
        }
    }

    public void SayWarnings()
    {
        foreach (string warning in _warnings.Distinct().ToArray())
        {
            Say($"warning: {warning}");
        }
    }

    public void Report(TmdsProgress value) =>
        Show(
            value.Fraction,
            value.Stage switch
            {
                TmdsStage.CountingTriangles => "Counting triangles",
                TmdsStage.Refining => "Judging pairs",
                TmdsStage.Fitting => "Fitting",
                _ => "Finishing",
            }
        );

    public void Show(double fraction, string caption)
    {
        string bar = new string('#', (int)(fraction * BarWidth)).PadRight(BarWidth, '.');
        lock (_gate)
        {
            Draw(Invariant($"[{bar}] {100 * fraction, 3:0}% {caption}"));
        }
    }

    public void HideProgress()
    {
        lock (_gate)
        {
            Draw("");
        }
    }

    private void Draw(string bar)
    {
        if (showsProgress && bar != _bar)
        {
            error.Write($"\r{bar.PadRight(_bar.Length)}\r");
            _bar = bar;
        }
    }
}
