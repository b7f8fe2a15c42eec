namespace TriangleMds;

/// <summary>
/// Writes beside the target and then renames, so that a reader sees the old file or the new one and never a part.
/// </summary>
internal static class AtomicFile
{
    public static void Write(string path, Action<TextWriter> write, CancellationToken cancellation = default)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        string target = Path.GetFullPath(path);
        if (Directory.Exists(target))
        {
            throw new IOException($"Cannot write '{path}': it is a folder. Give the name of a file.");
        }

        string folder = Path.GetDirectoryName(target)!;
        if (!Directory.Exists(folder))
        {
            throw new DirectoryNotFoundException($"Cannot write '{path}': the folder '{folder}' does not exist.");
        }

        string temporary = Path.Combine(folder, $".{Guid.NewGuid():N}.tmp");
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
            using (var writer = new StreamWriter(stream))
            {
                write(writer);
                writer.Flush();
                stream.Flush(flushToDisk: true);
            }

            cancellation.ThrowIfCancellationRequested();
            File.Move(temporary, target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException(
                $"Cannot write '{path}': {error.Message.Replace(temporary, target, StringComparison.Ordinal)}",
                error
            );
        }
        catch (ArgumentOutOfRangeException error) when (error.ParamName == "value")
        {
            // That is how a file stream reports a limit on the size of a file.
            throw new IOException($"Cannot write '{path}': {error.Message}", error);
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }
}
