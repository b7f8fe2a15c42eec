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
        List<Sheet> arrays = [];
        foreach (string name in archive.Names)
        {
            byte[] bytes = archive.Read(name);
            if (NumPyArray.Recognizes(bytes) && NumPyArray.HoldsNumbers(bytes))
            {
                arrays.Add(NumPyArray.Read(name[..^Extension.Length], bytes, budget));
            }
        }

        return arrays.Count > 0
            ? arrays
            : throw new DataFileException(
                "None of the arrays in this NumPy archive is a table or a vector of real numbers."
            );
    }
}
