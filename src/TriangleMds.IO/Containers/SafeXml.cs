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

    public static DataFileException Fault(XmlException fault) =>
        new("This workbook's XML is damaged, or has a DTD, which is never read.", inner: fault);
}
