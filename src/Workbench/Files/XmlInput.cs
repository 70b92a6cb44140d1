using System.Xml;
using Kerbside.Domain.Inputs;

namespace Kerbside.Workbench.Files;

/// <summary>Reads a user's XML within the limits. It resolves no entity.</summary>
internal static class XmlInput
{
    private const int LongestComplaint = 200;

    private static readonly XmlReaderSettings Settings = new() { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };

    /// <summary>Null if the file is not XML.</summary>
    /// <exception cref="InputException">It starts like XML, and is not.</exception>
    public static string? RootNameOf(InputFile file) => file.LooksLikeXml ? Read(file, xml => xml.LocalName) : null;

    /// <summary>Gives a reader that stands on the root element.</summary>
    /// <exception cref="InputException">The file is not sound XML.</exception>
    public static T Read<T>(InputFile file, Func<XmlReader, T> read)
    {
        CheckValueLengths(file);
        try
        {
            using var xml = XmlReader.Create(new StringReader(file.Text.TrimStart()), Settings);
            xml.MoveToContent();
            return read(xml);
        }
        catch (XmlException error)
        {
            throw new InputException($"{file.Path}: not valid XML: {Quotation.Of(error.Message, LongestComplaint)}");
        }
    }

    /// <summary>Moves to the next node. False at the end.</summary>
    public static bool Advance(XmlReader xml, string path)
    {
        bool hasMoved = xml.Read();
        if (xml.Depth > InputLimits.Depth)
            throw new InputException($"{path}: line {LineOf(xml)}: nested deeper than the limit of {InputLimits.Depth}");
        return hasMoved;
    }

    /// <summary>A reader holds a whole value before it tells its length, so this looks first.</summary>
    public static void CheckValueLengths(InputFile file)
    {
        ReadOnlySpan<byte> bytes = file.Bytes;
        int start = 0;
        while (bytes.Length - start > InputLimits.CellLength)
        {
            int lastTag = bytes.Slice(start + 1, InputLimits.CellLength).LastIndexOfAny((byte)'<', (byte)'>');
            if (lastTag < 0)
                throw InputLimits.CellTooLong(file.Path, $"line {bytes[..start].Count((byte)'\n') + 1}");
            start += lastTag + 1;
        }
    }

    private static int LineOf(XmlReader xml) => ((IXmlLineInfo)xml).LineNumber;
}
