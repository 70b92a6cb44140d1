using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;
using Kerbside.Protocol;

namespace Kerbside.Workbench.Fleet.Watching;

/// <summary>The last few district files that an onlooker has heard on a topic. One thread hears, and any may read.</summary>
/// <param name="remark">Told why a published file cannot be used.</param>
internal sealed class HeardFiles(Action<string> remark)
{
    private const int FilesKept = 4;

    private volatile DistrictFile[] _newestFirst = [];

    public IReadOnlyList<DistrictFile> NewestFirst => _newestFirst;

    /// <summary>That of the file which was published last, even if it cannot be used.</summary>
    public string? LastHash { get; private set; }

    public void Add(DistrictFile file)
    {
        LastHash = file.Hash;
        _newestFirst = [file, .. _newestFirst.Where(kept => kept.Hash != file.Hash).Take(FilesKept - 1)];
    }

    public void Hear(Message message)
    {
        string text = TextDecoder.Decode(message.Payload);
        string hash = DistrictFile.HashOf(text);
        if (text.Length == 0 || hash == LastHash)
            return;

        LastHash = hash;
        try
        {
            Add(Parse(text, Topics.DistrictOf(message.Topic)));
        }
        catch (InputException error)
        {
            remark(error.Message);
        }
    }

    private static DistrictFile Parse(string text, string district)
    {
        DistrictFile file = DistrictLoader.Parse(text, "the published file");
        if (file.District.Id != district)
            throw new InputException($"the published file is for district '{file.District.Id}'");
        return file;
    }
}
