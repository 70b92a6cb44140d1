using System.Xml;
using System.Xml.Linq;
using Kerbside.Workbench.Files;

namespace Kerbside.Workbench.Tables.Formats;

/// <summary>KML. Each placemark is a row, and each folder is a layer. Links to other files are not followed.</summary>
internal sealed class KmlFormat : ITableFormat
{
    public bool Recognizes(InputFile file) => XmlInput.RootNameOf(file) == "kml";

    public Table Read(InputFile file, LayerChoice layers)
    {
        List<string> folders = XmlInput.Read(file, xml => ListFolderOfEachPlacemark(xml, file.Path));
        HashSet<string> chosen = layers.ChooseSome(file.Path, [.. folders.Distinct()]);
        var rows = new RecordRows(file.Path, "placemark");
        return XmlInput.Read(file, xml =>
        {
            foreach ((XElement placemark, string folder) in ReadPlacemarks(xml).Zip(folders))
            {
                if (chosen.Contains(folder))
                    KmlPlacemark.AddTo(rows, placemark);
            }

            return rows.ToTable();
        });
    }

    private static bool IsAtPlacemark(XmlReader xml) => xml is { NodeType: XmlNodeType.Element, LocalName: "Placemark" };

    /// <summary>This also checks the file's depth, which must be known before any of it is loaded.</summary>
    private static List<string> ListFolderOfEachPlacemark(XmlReader xml, string path)
    {
        string[] elementAtDepth = new string[InputLimits.Depth + 1];
        string[] nameAtDepth = [.. Enumerable.Repeat("", InputLimits.Depth + 1)];
        List<string> folders = [];
        while (XmlInput.Advance(xml, path))
        {
            int depth = xml.Depth;
            if (xml.NodeType == XmlNodeType.Element)
            {
                elementAtDepth[depth] = xml.LocalName;
                nameAtDepth[depth] = nameAtDepth[depth - 1];
            }

            bool isText = xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA;
            if (isText && elementAtDepth.AsSpan(0, depth) is [.., "Folder" or "Document", "name"])
                nameAtDepth[depth - 2] = xml.Value.Trim();
            if (IsAtPlacemark(xml) && !elementAtDepth.AsSpan(0, depth).Contains("Placemark"))
                folders.Add(nameAtDepth[depth]);
        }

        return folders;
    }

    private static IEnumerable<XElement> ReadPlacemarks(XmlReader xml)
    {
        while (!xml.EOF)
        {
            if (IsAtPlacemark(xml))
                yield return (XElement)XNode.ReadFrom(xml);
            else
                xml.Read();
        }
    }
}
