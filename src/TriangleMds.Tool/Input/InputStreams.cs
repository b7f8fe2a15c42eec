namespace TriangleMds.Tool;

/// <summary>Opens the files of one run, or standard input, and remembers which.</summary>
internal sealed class InputStreams(Terminal terminal, CancellationToken cancellation)
{
    private const string StandardInput = "-";

    private readonly List<string> _paths = [];

    /// <summary>Every file that was read.</summary>
    public IReadOnlyList<string> Paths => _paths;

    public static string NameOf(string path) => path == StandardInput ? "standard input" : path;

    public T Read<T>(string path, Func<Stream, T> read)
    {
        if (path == StandardInput && _paths.Contains(path))
        {
            throw new UsageException("Only one file can come from standard input.");
        }

        if (path != StandardInput && !File.Exists(path))
        {
            throw new UsageException(
                Directory.Exists(path) ? $"{path} is a folder, not a file." : $"There is no file '{path}'."
            );
        }

        _paths.Add(path);
        T Open()
        {
            using Stream stream = path == StandardInput ? terminal.Input : OpenFile(path);
            return read(stream);
        }

        // A read may block on a pipe for ever, so Ctrl-C leaves it behind.
        return Task.Run(Open, cancellation).WaitAsync(cancellation).GetAwaiter().GetResult();
    }

    // Excel keeps a file open for writing while it shows it.
    private static FileStream OpenFile(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
}
