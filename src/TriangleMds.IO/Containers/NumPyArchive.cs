namespace TriangleMds.IO;

/// <summary>Reads NumPy's .npz format: a zip archive with a .npy file for each array.</summary>
internal static class NumPyArchive
{
    private const string Extension = ".npy";

    public static bool Recognizes(Archive archive) =>
        archive.Names.Length > 0
        && Array.TrueForAll(archive.Names, name => name.EndsWith(Extension, StringComparison.Ordinal));

    public static List<Sheet> Read(Archive archive)
    {
        // Its "data" would pass for a condensed vector.
        if (archive.Has("format.npy") && archive.Has("shape.npy") && archive.Has("data.npy"))
        {
            throw new DataFileException(
                "This is a SciPy sparse matrix. Write it with scipy.io.mmwrite, or save a dense array."
            );
        }

        var budget = new UnpackBudget();
        return
        [
            .. archive.Names.Select(name =>
                NumPyArray.ReadOrName(name[..^Extension.Length], archive.Read(name), budget)
            ),
        ];
    }
}
