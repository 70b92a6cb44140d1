using Kerbside.Pricing.Districts;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Files;

namespace Kerbside.Tests.Workbench.Fleet;

public sealed class ProvisionTests : IDisposable
{
    private readonly ProvisionedFleet _fleet = new();

    [Fact]
    public async Task Provisioning_again_touches_only_what_it_is_asked_to()
    {
        await _fleet.ProvisionAsync("--broker", _fleet.Url);
        Assert.Empty(await FilesChangedByAsync());

        string[] renewed = await FilesChangedByAsync("--renew", "a");
        Assert.Equal(["authority/ledger.json", "cabinets/a/identity.crt", "cabinets/a/identity.key"], renewed);

        string[] revoked = await FilesChangedByAsync("--revoke", "b");
        Assert.Equal(["authority/ledger.json", "broker/acl", "broker/revoked.crl"], revoked);
        Assert.Empty(await FilesChangedByAsync());
    }

    [Fact]
    public async Task A_new_cabinet_with_an_awkward_id_gets_its_own_folder_config_and_rules()
    {
        const string AwkwardId = "../c #1\"é";
        await _fleet.ProvisionAsync("--broker", _fleet.Url);
        District grown = Towns.Street(bays: 12).Edited("\"cabinet\": \"c\"", "\"cabinet\": \"../c #1\\\"é\"");
        _fleet.Scratch.Write("town.json", grown);

        string[] changed = await FilesChangedByAsync();

        string folderName = FileNames.Of(AwkwardId);
        IEnumerable<string> cabinetFiles = changed.Where(path => path.StartsWith("cabinets", StringComparison.Ordinal));
        Assert.All(cabinetFiles, path => Assert.Contains(folderName, path));
        Assert.Equal(AwkwardId, _fleet.ConfigOf(folderName).Cabinet);
        Assert.Contains("topic write kerbside/v1/town/..%2Fc%20%231\"é/state\n", File.ReadAllText(_fleet["broker/acl"]));
    }

    [Fact]
    public async Task Only_its_owner_may_read_the_authoritys_key()
    {
        await _fleet.ProvisionAsync("--broker", _fleet.Url);

        if (!OperatingSystem.IsWindows())
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(_fleet["authority/ca.key"]));
    }

    public void Dispose() => _fleet.Dispose();

    private async Task<string[]> FilesChangedByAsync(params string[] flags)
    {
        Dictionary<string, string> before = ReadAllFiles();
        await _fleet.ProvisionAsync(flags);
        return [.. ReadAllFiles().Except(before).Select(file => file.Key).Order()];
    }

    private Dictionary<string, string> ReadAllFiles()
    {
        string[] paths = Directory.GetFiles(_fleet.Folder, "*", SearchOption.AllDirectories);
        return paths.ToDictionary(path => Path.GetRelativePath(_fleet.Folder, path).Replace('\\', '/'), File.ReadAllText);
    }
}
