using System.Buffers.Binary;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Files;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Esri.Shapefiles.Readers;
using NetTopologySuite.IO.Esri.Shp;
using NetTopologySuite.IO.Esri.Shp.Readers;

namespace Kerbside.Workbench.Tables.Formats;

/// <summary>
/// The shapes of a <c>.shp</c> file. The library believes every length and count that it reads, so those are checked first.
/// </summary>
internal static class ShpShapes
{
    // From the ESRI Shapefile Technical Description. Lengths count words of two bytes.
    private const int HeaderBytes = 100;
    private const int FileLengthAt = 24;
    private const int FileTypeAt = 32;
    private const int RecordHeaderBytes = 8;
    private const int RecordLengthAt = 4;
    private const int FirstCountAt = 36;
    private const int BytesInAPoint = 16;
    private const int NullShape = 0;

    private static readonly int[] PointTypes = [1, 11, 21];
    private static readonly int[] MultiPointTypes = [8, 18, 28];

    public static ReadOnlySpan<byte> Mark => [0, 0, 0x27, 0x0A];

    /// <summary>One for each record: empty if it has no shape, and null if its shape cannot be read.</summary>
    /// <exception cref="InputException">The file is damaged.</exception>
    public static List<Geometry?> Read(InputFile file)
    {
        int records = CheckRecords(file);
        using ShpReader reader = Open(file);
        return [.. Enumerable.Range(0, records).Select(_ => ReadNext(reader))];
    }

    private static ShpReader Open(InputFile file)
    {
        try
        {
            var options = new ShapefileReaderOptions { GeometryBuilderMode = GeometryBuilderMode.IgnoreInvalidShapes };
            return Shp.OpenRead(file.Open(), options);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new InputException($"{file.Path}: this shapefile cannot be read: {Quotation.Of(error.Message)}");
        }
    }

    /// <summary>The reader takes a whole record before it looks into it, so it can go on after one that it refuses.</summary>
    private static Geometry? ReadNext(ShpReader reader)
    {
        try
        {
            return reader.Read() ? reader.Geometry : null;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return null;
        }
    }

    private static int CheckRecords(InputFile file)
    {
        ReadOnlySpan<byte> bytes = file.Bytes;
        long length = bytes.Length < HeaderBytes ? 0 : 2L * BinaryPrimitives.ReadInt32BigEndian(bytes[FileLengthAt..]);
        if (length < HeaderBytes || length > bytes.Length)
            throw new InputException($"{file.Path}: this shapefile is cut short");

        int type = BinaryPrimitives.ReadInt32LittleEndian(bytes[FileTypeAt..]);
        ReadOnlySpan<byte> rest = bytes[HeaderBytes..(int)length];
        int records = 0;
        while (!rest.IsEmpty)
        {
            records++;
            long content = rest.Length < RecordHeaderBytes ? 0 : 2L * BinaryPrimitives.ReadInt32BigEndian(rest[RecordLengthAt..]);
            if (content > InputLimits.CellLength)
                throw InputLimits.CellTooLong(file.Path, $"feature {records}");

            bool fits = content >= sizeof(int) && content <= rest.Length - RecordHeaderBytes;
            if (!fits || !IsSound(rest.Slice(RecordHeaderBytes, (int)content), type))
                throw new InputException($"{file.Path}: feature {records}: this shapefile is damaged");
            rest = rest[(RecordHeaderBytes + (int)content)..];
        }

        return records;
    }

    private static bool IsSound(ReadOnlySpan<byte> record, int fileType)
    {
        int type = BinaryPrimitives.ReadInt32LittleEndian(record);
        if (type == NullShape)
            return true;
        if (type != fileType)
            return false;
        if (PointTypes.Contains(type))
            return record.Length >= sizeof(int) + BytesInAPoint;

        bool hasParts = !MultiPointTypes.Contains(type);
        int pointCountAt = hasParts ? FirstCountAt + sizeof(int) : FirstCountAt;
        int partsAt = pointCountAt + sizeof(int);
        if (record.Length < partsAt)
            return false;

        long parts = hasParts ? BinaryPrimitives.ReadUInt32LittleEndian(record[FirstCountAt..]) : 0;
        long points = BinaryPrimitives.ReadUInt32LittleEndian(record[pointCountAt..]);
        if (partsAt + (parts * sizeof(int)) + (points * BytesInAPoint) > record.Length)
            return false;

        for (int part = 0; part < parts; part++)
        {
            if (BinaryPrimitives.ReadUInt32LittleEndian(record[(partsAt + (part * sizeof(int)))..]) > points)
                return false;
        }

        return true;
    }
}
