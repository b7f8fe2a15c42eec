using System.Text;

namespace TriangleMds.IO;

/// <summary>
/// The one way in for every reader: checks the options, unpacks the file, and puts the path into any fault.
/// </summary>
internal static class Source
{
    public static T Read<T>(string path, ReadOptions? options, Func<Content, ReadOptions, T> parse)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);

        // Excel keeps a file open for writing while it shows it.
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        try
        {
            return Read(stream, options, parse);
        }
        catch (DataFileException fault)
        {
            fault.Path = path;
            throw;
        }
    }

    public static T Read<T>(Stream stream, ReadOptions? options, Func<Content, ReadOptions, T> parse)
    {
        ArgumentNullException.ThrowIfNull(stream);
        options ??= new ReadOptions();
        options.Validate();
        Content file = Packing.Remove(new Content(stream));
        try
        {
            return parse(file, options);
        }
        catch (DecoderFallbackException)
        {
            throw TextFile.EncodingFault(file, options);
        }
    }
}
