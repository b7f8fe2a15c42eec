namespace TriangleMds.IO;

/// <summary>Tells workbooks and arrays by their signatures, and hands each to its reader.</summary>
internal static class BinaryFile
{
    /// <summary>Null if the file is none of them.</summary>
    public static Grid? TryLoad(Content file, ReadOptions options, bool holdsNumbers)
    {
        Archive? archive = Archive.Recognizes(file.Start) ? new Archive(file) : null;
        List<Sheet>? sheets = archive switch
        {
            null when NumPyArray.Recognizes(file.Start) => [NumPyArray.Read("", file.ReadAllBytes(), null)],
            null when MatlabFile.Recognizes(file.Start) => MatlabFile.Read(file.ReadAllBytes()),
            null when Workbook.IsOldFormat(file.Start) => Workbook.Read(file.ReadAllBytes(), null),
            null => null,
            _ when NumPyArchive.Recognizes(archive) => NumPyArchive.Read(archive),
            _ when OpenDocument.Recognizes(archive) => OpenDocument.Read(archive),
            _ when Workbook.Recognizes(archive) => Workbook.Read(file.ReadAllBytes(), archive),
            _ => throw new DataFileException(
                "This archive is not a workbook, and holds several files or none: "
                    + $"{ColumnNames.List(archive.Names)}. Unpack it first."
            ),
        };
        if (sheets is null)
        {
            return null;
        }

        options.RefuseFor("a workbook or an array", ReadOptions.OfText);
        options.RefuseFor("an array", sheets is [{ IsArray: true }, ..] ? [nameof(options.DecimalMark)] : []);
        options.RefuseFor("a NumPy file", NumPyArray.Recognizes(file.Start) ? [nameof(options.Sheet)] : []);
        return SheetChoice.Choose(sheets, options, holdsNumbers);
    }
}
