using System.Xml;

namespace TriangleMds.IO;

/// <summary>Opens XML so that it can name no other file and expand no entity.</summary>
internal static class SafeXml
{
    public static XmlReader Open(byte[] bytes) =>
        XmlReader.Create(
            new MemoryStream(bytes),
            new XmlReaderSettings
            {
                DtdProcessing = DtdProcessing.Prohibit,
                XmlResolver = null,
                IgnoreComments = true,
            }
        );

    /// <summary>Steps the reader through the nodes within the current element.</summary>
    public static IEnumerable<XmlReader> Inside(this XmlReader xml)
    {
        int depth = xml.Depth;
        for (bool isEmpty = xml.IsEmptyElement; !isEmpty && xml.Read() && xml.Depth > depth; )
        {
            yield return xml;
        }
    }

    public static DataFileException Fault(XmlException fault) =>
        new("This workbook's XML is damaged, or has a DTD, which is never read.", inner: fault);
}
