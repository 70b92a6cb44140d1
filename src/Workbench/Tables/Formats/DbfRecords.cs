using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.Unicode;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Files;
using NetTopologySuite.IO.Esri.Dbf;

namespace Kerbside.Workbench.Tables.Formats;

/// <summary>The fields of a shapefile, from its dBASE file.</summary>
/// <param name="Columns">Cut to ten characters, as that format has them.</param>
/// <param name="Records">Null for one that is marked as deleted.</param>
internal sealed record DbfRecords(string[] Columns, List<string[]?> Records)
{
    private const int HeaderBytes = 32;
    private const int RecordCountAt = 4;
    private const int FirstRecordAt = 8;
    private const int RecordLengthAt = 10;
    private const int CodePageAt = 29;
    private const int FieldBytes = 32;
    private const int FieldTypeAt = 11;
    private const int WritersOwnCodePage = 0x57;
    private const int Windows1252 = 1252;

    /// <param name="file">The <c>.dbf</c>.</param>
    /// <param name="encodingName">From the <c>.cpg</c>, if there is one.</param>
    /// <exception cref="InputException">The file is damaged.</exception>
    public static DbfRecords Read(InputFile file, string? encodingName)
    {
        byte[] bytes = [.. file.Bytes];
        int firstRecord = CheckLength(bytes, file.Path);
        bool[] isNumber = CallEveryFieldText(bytes.AsSpan(HeaderBytes..firstRecord));
        if (isNumber.Length > InputLimits.Columns)
            throw InputLimits.TooManyColumns(file.Path, "its header");

        try
        {
            using var dbf = new DbfReader(new MemoryStream(bytes), FindEncoding(encodingName, bytes, firstRecord));
            List<string[]?> records = [];
            while (dbf.Read(out bool isDeleted))
                records.Add(isDeleted ? null : [.. dbf.Fields.Select((field, i) => Tidy($"{field.Value}", isNumber[i]))]);
            return new DbfRecords([.. dbf.Fields.Select(field => field.Name)], records);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new InputException($"{file.Path}: this dBASE file cannot be read: {Quotation.Of(error.Message)}");
        }
    }

    /// <summary>Gives the place of the first record.</summary>
    private static int CheckLength(ReadOnlySpan<byte> bytes, string path)
    {
        if (bytes.Length > HeaderBytes)
        {
            long records = BinaryPrimitives.ReadUInt32LittleEndian(bytes[RecordCountAt..]);
            int firstRecord = BinaryPrimitives.ReadUInt16LittleEndian(bytes[FirstRecordAt..]);
            int recordLength = BinaryPrimitives.ReadUInt16LittleEndian(bytes[RecordLengthAt..]);
            bool holdsItsFields = recordLength > (firstRecord - HeaderBytes) / FieldBytes;
            if (firstRecord > HeaderBytes && holdsItsFields && firstRecord + (records * recordLength) <= bytes.Length)
                return firstRecord;
        }

        throw new InputException($"{path}: this dBASE file is damaged or cut short");
    }

    /// <summary>
    /// The library refuses a whole file for one date or number that it cannot parse. This gives which fields were numbers.
    /// </summary>
    private static bool[] CallEveryFieldText(Span<byte> fields)
    {
        bool[] isNumber = new bool[fields.Length / FieldBytes];
        for (int field = 0; field < isNumber.Length; field++)
        {
            ref byte type = ref fields[(field * FieldBytes) + FieldTypeAt];
            isNumber[field] = type is (byte)'N' or (byte)'F';
            type = (byte)'C';
        }

        return isNumber;
    }

    /// <summary>Null if the library is to go by the header, which is often left at a default that the text belies.</summary>
    private static Encoding? FindEncoding(string? name, byte[] bytes, int firstRecord)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        string bareName = CellText.Normalize(name ?? "");
        if (bareName == "utf8" || Utf8.IsValid(bytes.AsSpan(firstRecord)))
            return Encoding.UTF8;

        string digits = string.Concat(bareName.Where(char.IsAsciiDigit));
        string[] spellings = [name?.Trim() ?? "", $"iso-8859-{digits.Replace("8859", "")}"];
        EncodingProvider encodings = CodePagesEncodingProvider.Instance;
        Encoding? named = spellings.Select(encodings.GetEncoding).OfType<Encoding>().FirstOrDefault();
        if (ushort.TryParse(digits, CultureInfo.InvariantCulture, out ushort codePage))
            named ??= encodings.GetEncoding(codePage);

        bool hasHeaderOnly = name is null && bytes[CodePageAt] is not (0 or WritersOwnCodePage);
        return named ?? (hasHeaderOnly ? null : Encoding.GetEncoding(Windows1252));
    }

    /// <summary>A number is padded with zeros to its field's decimals, and one that is missing is a row of stars.</summary>
    private static string Tidy(string cell, bool isNumber)
    {
        string text = isNumber ? cell.Trim(' ', '*') : cell.Trim();
        bool hasDecimals = isNumber && text.Contains('.');
        return hasDecimals && CellText.ParseNumber(text) is { } number ? number.ToString(CultureInfo.InvariantCulture) : text;
    }
}
