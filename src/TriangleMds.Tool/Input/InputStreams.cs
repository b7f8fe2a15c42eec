using System.IO.MemoryMappedFiles;

namespace TriangleMds.Tool;

/// <summary>Opens the files of one run, or standard input, and remembers which.</summary>
internal sealed class InputStreams(Terminal terminal, CancellationToken cancellation)
{
    private const string StandardInput = "-";

    // The readers parse a mapped file in place. Below this size, the copy that saves is not worth noticing.
    private const int MinBytesMapped = 4 << 20;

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

    private static Stream OpenFile(string path)
    {
        // Excel keeps a file open for writing while it shows it.
        var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        if (!file.CanSeek || file.Length < MinBytesMapped)
        {
            return file;
        }

        try
        {
            using var map = MemoryMappedFile.CreateFromFile(
                file,
                null,
                0,
                MemoryMappedFileAccess.Read,
                HandleInheritability.None,
                leaveOpen: true
            );
            Stream view = map.CreateViewStream(0, file.Length, MemoryMappedFileAccess.Read);
            file.Dispose();
            return view;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // Some network and virtual file systems cannot map.
            return file;
        }
    }
}
