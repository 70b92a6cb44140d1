using System.Text.RegularExpressions;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Files;

namespace Kerbside.Workbench.Tables;

/// <summary>Chooses among the parts of one file: an archive's files, a GeoPackage's tables, or a workbook's sheets.</summary>
/// <param name="flag">The flag that names a layer. Null if the command has none, and then nothing is guessed.</param>
/// <param name="named">Its value, if it is given.</param>
/// <param name="fittingName">What the wanted layer's normalized name is likely to hold.</param>
internal sealed class LayerChoice(string? flag = null, string? named = null, Regex? fittingName = null)
{
    private readonly List<string> _remarks = [];
    private string? _unusedName = named;

    /// <summary>What was guessed, for the user to check.</summary>
    public IReadOnlyList<string> Remarks => _remarks;

    /// <summary>The layer that the flag names, or else the largest of those whose names fit, or else the largest.</summary>
    /// <exception cref="InputException">The flag names none of several.</exception>
    public T ChooseOne<T>(string path, IReadOnlyList<T> layers, Func<T, string> nameOf, Func<T, long> sizeOf)
    {
        string[] names = [.. layers.Select(nameOf)];
        int[] chosen = FindNamed(path, names);
        if (chosen.Length > 0 || layers.Count == 1)
            return layers[chosen.FirstOrDefault()];
        if (flag is null)
            throw new InputException($"{path}: it holds several tables ({List(names)}); save the right one by itself");

        int[] fitting = FindFitting(names);
        int largest = (fitting.Length > 0 ? fitting : Enumerable.Range(0, names.Length)).MaxBy(layer => sizeOf(layers[layer]));
        Tell(path, [names[largest]], names);
        return layers[largest];
    }

    /// <summary>
    /// For layers that may be parts of one list: those that are named, or else those whose names fit, or else all.
    /// </summary>
    /// <exception cref="InputException">The flag names none of several.</exception>
    public HashSet<string> ChooseSome(string path, string[] names)
    {
        int[] chosen = FindNamed(path, names);
        if (chosen.Length > 0)
            return [.. chosen.Select(layer => names[layer])];

        int[] fitting = FindFitting(names);
        string[] guessed = fitting.Length > 0 ? [.. fitting.Select(layer => names[layer])] : names;
        if (names.Length > 1 && flag is not null)
            Tell(path, guessed, names);
        return [.. guessed];
    }

    public void ThrowIfNameIsUnused(string path)
    {
        if (_unusedName is not null)
            throw new InputException($"{path}: {flag}: there is no layer '{_unusedName}'; the file has only one");
    }

    private static string List(IEnumerable<string> names) => Wording.List(names.Select(name => $"'{Quotation.Of(name)}'"));

    private static bool IsCalled(string layer, string name)
    {
        string[] spellings = [layer, Path.GetFileName(layer), Path.GetFileNameWithoutExtension(layer)];
        return spellings.Select(CellText.Normalize).Contains(CellText.Normalize(name));
    }

    /// <summary>A name that a lone layer does not have is kept for the layers inside that one.</summary>
    private int[] FindNamed(string path, string[] names)
    {
        if (_unusedName is not { } name)
            return [];

        int[] found = [.. Enumerable.Range(0, names.Length).Where(layer => IsCalled(names[layer], name))];
        if (found.Length > 0)
            _unusedName = null;
        else if (names.Length > 1)
            throw new InputException($"{path}: {flag}: there is no layer '{name}'. Its layers are: {List(names)}");
        return found;
    }

    private int[] FindFitting(string[] names) => [.. Enumerable.Range(0, names.Length).Where(layer => Fits(names[layer]))];

    private bool Fits(string name) => fittingName?.IsMatch(CellText.Normalize(Path.GetFileNameWithoutExtension(name))) == true;

    private void Tell(string path, string[] chosen, string[] all)
    {
        string passedOver = chosen.Length < all.Length ? $", and not {List(all.Except(chosen))}" : "";
        _remarks.Add($"{path}: read {List(chosen)}{passedOver} ({flag} changes that).");
    }
}
