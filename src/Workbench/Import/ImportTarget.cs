using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Districts;
using Kerbside.Workbench.Files;
using Kerbside.Workbench.Import.Reports;

namespace Kerbside.Workbench.Import;

/// <summary>
/// Where an import goes: one district file, or a folder of them. It never replaces a file that is not a district.
/// </summary>
internal sealed class ImportTarget
{
    private readonly string _path;
    private readonly List<District> _earlier = [];
    private readonly Dictionary<string, string> _fileOfDistrict = [];

    private ImportTarget(string path, bool isFolder)
    {
        _path = path;
        IsFolder = isFolder;
    }

    public bool IsFolder { get; }

    /// <summary>The districts that are there already.</summary>
    public IReadOnlyList<District> Earlier => _earlier;

    /// <summary>The file's or folder's name, without an extension.</summary>
    public string Name
    {
        get
        {
            string fullPath = Path.TrimEndingDirectorySeparator(Path.GetFullPath(_path));
            return Path.GetFileNameWithoutExtension(fullPath);
        }
    }

    public string SetAsidePath => IsFolder ? Path.Combine(_path, "set-aside.csv") : Path.ChangeExtension(_path, ".set-aside.csv");

    /// <param name="path">As <c>--out</c> gives it.</param>
    /// <param name="mustSplit">Whether the user asked for several districts.</param>
    /// <exception cref="InputException">The path will not do, or a file that would be replaced is not a district.</exception>
    public static ImportTarget Open(string path, bool mustSplit)
    {
        if (path.Length == 0)
            throw new InputException("--out is empty; name a district file or a folder");

        var target = new ImportTarget(path, NamesFolder(path, mustSplit));
        IEnumerable<string> files = Directory.Exists(path) ? Directory.GetFiles(path, "*.json").Order() : [path];
        foreach (string file in files.Where(HasContent))
            target.AddEarlier(file);

        if (mustSplit && !target.IsFolder)
            throw new InputException("--size splits a city, so --out must be a folder");
        return target;
    }

    public string PathOf(District district)
    {
        if (_fileOfDistrict.TryGetValue(district.Id, out string? file))
            return file;
        return IsFolder ? Path.Combine(_path, $"{FileNames.Of(district.Id)}.json") : _path;
    }

    /// <summary>Replaces all the files, or none.</summary>
    public void Write(IReadOnlyList<District> districts, ImportReport report, string rowNoun)
    {
        List<FileContent> files = [];
        foreach (District district in districts)
            files.Add(new FileContent(PathOf(district), DistrictJson.Write(district)));

        // An earlier import's list must not outlive its rows.
        if (report.SetAside.Count > 0 || File.Exists(SetAsidePath))
            files.Add(new FileContent(SetAsidePath, ReportText.SetAsideCsv(report, rowNoun)));
        TextFile.WriteAll(files);
    }

    private static bool NamesFolder(string path, bool mustSplit)
    {
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            return true;
        if (Path.HasExtension(path))
            return false;
        return mustSplit || !File.Exists(path);
    }

    private static bool HasContent(string file) => new FileInfo(file) is { Exists: true, Length: > 0 };

    private static District Load(string file)
    {
        try
        {
            return DistrictLoader.Load(file).District;
        }
        catch (InputException error)
        {
            string remedy = $"{file} is in the way, and its cabinets cannot be kept; mend it, move it, or choose another --out";
            throw new InputException($"{error.Message}\n{remedy}");
        }
    }

    private void AddEarlier(string file)
    {
        District district = Load(file);
        if (_fileOfDistrict.TryGetValue(district.Id, out string? otherFile))
            throw new InputException($"{file}: {otherFile} holds district '{district.Id}' too; move one of them away");

        _fileOfDistrict.Add(district.Id, file);
        _earlier.Add(district);
    }
}
