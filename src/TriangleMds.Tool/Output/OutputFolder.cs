namespace TriangleMds.Tool;

/// <summary>Writes a run's files as drafts, and puts them in place only when all are whole.</summary>
internal sealed class OutputFolder : IDisposable
{
    private readonly string _folder;
    private readonly string _drafts;
    private readonly bool _isNew;
    private readonly List<string> _names = [];

    /// <summary>Made before the fit, so that a folder that cannot be written does not cost a long wait.</summary>
    public OutputFolder(string folder)
    {
        _folder = File.Exists(folder)
            ? throw new UsageException($"--out needs a folder, and {folder} is a file.")
            : folder;
        _isNew = !Directory.Exists(folder);
        _drafts = Path.Combine(folder, $".tmds-{Path.GetRandomFileName()}");
        try
        {
            Directory.CreateDirectory(_drafts);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new UsageException($"--out: the folder {folder} cannot be written. {fault.Message}");
        }
    }

    public void Draft(string name, Action<TextWriter> write)
    {
        using var file = new FileStream(Path.Combine(_drafts, name), FileMode.CreateNew, FileAccess.Write);
        using var writer = new StreamWriter(file);
        write(writer);
        writer.Flush();
        file.Flush(flushToDisk: true);
        _names.Add(name);
    }

    /// <summary>Names the files that were written, and warns of those among all that an earlier run has left.</summary>
    public void SayWritten(Terminal terminal, IEnumerable<string> all)
    {
        terminal.Say($"Wrote {string.Join(", ", _names)} to {_folder}.");
        string[] stale = [.. all.Except(_names).Where(name => File.Exists(Path.Combine(_folder, name)))];
        if (stale.Length > 0)
        {
            terminal.Warn($"Left from an earlier run, and not part of this one: {string.Join(", ", stale)}.");
        }
    }

    /// <param name="inputs">Files that must not be replaced.</param>
    public void Commit(IEnumerable<string> inputs)
    {
        HashSet<string> kept = [.. inputs.Select(Path.GetFullPath)];
        foreach (string target in _names.Select(name => Path.Combine(_folder, name)))
        {
            if (kept.Contains(Path.GetFullPath(target)) || Directory.Exists(target))
            {
                string what = Directory.Exists(target) ? "a folder" : "an input of this run";
                throw new UsageException($"--out would replace {target}, which is {what}. Choose another folder.");
            }

            // On Windows a file that Excel has open cannot be replaced. Find that out before any other is.
            if (File.Exists(target))
            {
                File.OpenHandle(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
            }
        }

        foreach (string name in _names)
        {
            File.Move(Path.Combine(_drafts, name), Path.Combine(_folder, name), overwrite: true);
        }
    }

    public void Dispose()
    {
        Directory.Delete(_drafts, recursive: true);
        if (_isNew && !Directory.EnumerateFileSystemEntries(_folder).Any())
        {
            Directory.Delete(_folder);
        }
    }
}
