using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;

namespace Kerbside.Workbench.Files;

/// <summary>The limits on a city's file, which hold whatever its format.</summary>
internal static class InputLimits
{
    /// <summary>For a file, and for all that an archive unpacks to.</summary>
    public const int FileBytes = 512 * TextFile.Megabyte;

    /// <summary>It has room for a city's streets as one shape.</summary>
    public const int CellLength = 8 * TextFile.Megabyte;

    public const int Columns = 2000;
    public const int FilesInAnArchive = 10_000;

    /// <summary>How deeply JSON or XML may nest.</summary>
    public const int Depth = 64;

    public static InputException CellTooLong(string path, string place) =>
        new($"{path}: {place}: a value is longer than the limit of {CellLength / TextFile.Megabyte} MB");

    public static InputException TooManyColumns(string path, string place) =>
        new($"{path}: {place}: more than the limit of {Columns} columns");
}
