using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Districts;
using Kerbside.Workbench.Files;

namespace Kerbside.Workbench.Import.Building;

/// <summary>Where an import goes: one district file, or a folder of them.</summary>
internal sealed class ImportTarget
{
    private readonly string _path;
    private readonly Dictionary<string, string> _fileOf = [];

    /// <exception cref="InputException">A file that would be replaced is not a district. It is left as it is.</exception>
    public ImportTarget(string path, bool isFolder)
    {
        (_path, IsFolder) = (
            path,
            isFolder
                || Directory.Exists(path)
                || Path.EndsInDirectorySeparator(path)
                || (!Path.HasExtension(path) && !File.Exists(path))
        );
        IEnumerable<string> files = Directory.Exists(path) ? Directory.GetFiles(path, "*.json").Order() : [path];
        foreach (string file in files.Where(file => new FileInfo(file) is { Exists: true, Length: > 0 }))
        {
            District district = Load(file);
            if (!_fileOf.TryAdd(district.Id, file))
            {
                throw new InputException(
                    $"{file}: {_fileOf[district.Id]} holds district '{district.Id}' too; move one of them away"
                );
            }

            Earlier.Add(district);
        }
    }

    public bool IsFolder { get; }

    public List<District> Earlier { get; } = [];

    public string Stem => Path.GetFileNameWithoutExtension(Path.TrimEndingDirectorySeparator(Path.GetFullPath(_path)));

    public string SetAsidePath => IsFolder ? Path.Combine(_path, "set-aside.csv") : Path.ChangeExtension(_path, ".set-aside.csv");

    public string PathOf(District district) =>
        _fileOf.GetValueOrDefault(district.Id) ?? (IsFolder ? Path.Combine(_path, $"{FileNames.Of(district.Id)}.json") : _path);

    private static District Load(string file)
    {
        try
        {
            return DistrictLoader.Load(file).District;
        }
        catch (InputException error)
        {
            throw new InputException(
                $"{error.Message}\n{file} is in the way, and its cabinets cannot be kept; mend it, move it, or choose another --out"
            );
        }
    }
}
