using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Links;
using Kerbside.Platform.Files;
using Kerbside.Protocol;
using Kerbside.Workbench.Files;

namespace Kerbside.Workbench.Fleet.Credentials;

/// <summary>Brings a fleet's folder up to date with its district. It touches only what it is asked to, or what is missing.</summary>
internal sealed class Provisioner
{
    private readonly string _folder;
    private readonly string _districtText;
    private readonly DistrictFile _file;
    private readonly Holder[] _holders;
    private readonly Ledger _ledger;
    private readonly Authority _authority;
    private readonly Dictionary<string, string> _changes = [];

    /// <param name="folder">Made if it is not there.</param>
    /// <param name="districtPath">The district file.</param>
    /// <param name="brokers">The brokers' URLs, or none to keep those of the last run.</param>
    /// <param name="brokerFolder">Where the broker's files will be installed, or null to keep that too.</param>
    /// <param name="now">The time.</param>
    public Provisioner(string folder, string districtPath, string[] brokers, string? brokerFolder, DateTimeOffset now)
    {
        (_folder, _districtText) = (Path.GetFullPath(folder), TextFile.Read(districtPath, DistrictLoader.MaxBytes));
        _file = DistrictLoader.Parse(_districtText, districtPath);
        _holders = [.. Holder.AllOf(_file.District)];
        bool isNew = !File.Exists(At("authority/ca.key")) && !File.Exists(At("authority/ledger.json"));
        Ledger last = isNew ? new Ledger(Ledger.CurrentVersion, Id, [], null, []) : Ledger.Read(At("authority/ledger.json"));
        _ledger = last with
        {
            Brokers = brokers.Length > 0 ? brokers : last.Brokers,
            BrokerFolder = brokerFolder ?? last.BrokerFolder,
        };
        if (last.District != Id)
            throw new InputException($"{folder} is for district '{last.District}', not '{Id}'; choose another --out");
        if (Addresses.Length == 0 || Addresses.Any(address => !address.UsesTls))
            throw new InputException("give --broker mqtts://HOST:8883, as the cabinets will reach it");
        if (BrokerFolder.Any(char.IsControl))
            throw new InputException("the broker's folder must not have a control character in its path");
        _authority = isNew
            ? Authority.Create($"Kerbside {FileNames.Of(Id)}", now)
            : new Authority(Certificates.ReadWithKey(At("authority/ca.crt"), At("authority/ca.key")), now);
        if (isNew)
            (_changes["authority/ca.crt"], _changes["authority/ca.key"]) = (_authority.Certificate, _authority.Key);
        HasMoved = !_ledger.Brokers.SequenceEqual(last.Brokers) && !isNew;
    }

    /// <summary>Whether the brokers' URLs have changed, so that configs written earlier are out of date.</summary>
    public bool HasMoved { get; }

    private string Id => _file.District.Id;

    private BrokerAddress[] Addresses => [.. _ledger.Brokers.Select(url => BrokerAddress.Parse(url, allowPlain: true, ""))];

    private string BrokerFolder => _ledger.BrokerFolder ?? At("broker");

    /// <summary>Writes all of the changes or none, and says what they were.</summary>
    /// <param name="renew">Holders to give a new certificate. Their old ones stay valid, unless they are revoked too.</param>
    /// <param name="revoke">Holders all of whose certificates so far are to be refused.</param>
    /// <param name="lifetime">Of each new certificate.</param>
    public List<string> Run(string[] renew, string[] revoke, TimeSpan lifetime)
    {
        List<string> said = [];
        foreach (Holder holder in revoke.Select(name => Find(name, mayBeRetired: true)))
        {
            if (holder.Access is null)
            {
                throw new InputException(
                    "cabinets do not check the broker against a list, so it cannot be revoked; provision a new folder"
                );
            }

            for (int i = 0; i < _ledger.Certificates.Count; i++)
            {
                _ledger.Certificates[i] =
                    _ledger.Certificates[i] is var old && old.Holder == holder.Folder ? old with { IsRevoked = true } : old;
            }

            said.Add($"Revoked {holder.Name}.");
        }

        Holder[] renewed = [.. renew.Select(name => Find(name, mayBeRetired: false))];
        foreach (
            Holder holder in _holders.Where(h =>
                renewed.Contains(h) || !_ledger.Knows(h.Folder) || (HasMoved && h.Access is null)
            )
        )
        {
            said.Add($"{(_ledger.Knows(holder.Folder) ? "Renewed" : "Added")} {holder.Name}: {At(holder.Folder)}");
            Issue(holder, lifetime);
        }

        Holder[] admitted = [.. _holders.Where(holder => _ledger.Admits(holder.Folder))];
        foreach (Holder person in admitted.Where(holder => holder is { IsCabinet: false, Access: not null }))
        {
            (_changes[$"{person.Folder}/district.json"], _changes[$"{person.Folder}/profile.toml"]) = (
                _districtText,
                FleetFiles.Profile(_ledger)
            );
        }

        if (revoke.Length > 0 || !File.Exists(At("broker/revoked.crl")))
        {
            _changes["broker/revoked.crl"] = _authority.RevocationList([
                .. _ledger.Certificates.Where(c => c.IsRevoked).Select(c => c.Serial),
            ]);
        }

        _changes["broker/acl"] = FleetFiles.AccessList(Id, admitted);
        _changes["broker/mosquitto.conf"] = FleetFiles.MosquittoConfig(BrokerFolder, Addresses[0]);
        _changes["authority/ledger.json"] = _ledger.Write();
        TextFile.WriteAll(
            [
                .. _changes
                    .Select(change => new FileContent(At(change.Key), change.Value, change.Key.EndsWith(".key", StringComparison.Ordinal)))
                    .Where(file => !File.Exists(file.Path) || File.ReadAllText(file.Path) != file.Text),
            ]
        );
        return said;
    }

    private string At(string path) => Path.Combine(_folder, path);

    private Holder Find(string name, bool mayBeRetired) =>
        _holders.FirstOrDefault(holder => holder.Name == name)
        ?? (mayBeRetired && new Holder(name, Role.Cabinet) is var retired && _ledger.Knows(retired.Folder) ? retired : null)
        ?? throw new InputException($"unknown cabinet '{name}'; give a cabinet's id, @operator, @technician, @viewer or @broker");

    private void Issue(Holder holder, TimeSpan lifetime)
    {
        (string certificate, string key, string serial) = _authority.Issue(
            holder.Username(Id),
            lifetime,
            holder.Access is null ? [.. Addresses.Select(address => address.Host)] : []
        );
        _ledger.Certificates.Add(new Issued(holder.Folder, serial, IsRevoked: false));
        _changes[$"{holder.Folder}/{FleetFiles.AuthorityFile}"] = _authority.Certificate;
        _changes[$"{holder.Folder}/{FleetFiles.CertificateFile}"] = certificate;
        _changes[$"{holder.Folder}/{FleetFiles.KeyFile}"] = key;
        if (holder.IsCabinet)
            _changes[$"{holder.Folder}/district.json"] = _districtText;

        // An installer edits the wiring, so a config is written only once.
        if (holder.IsCabinet && !File.Exists(At($"{holder.Folder}/kerbsided.toml")))
            _changes[$"{holder.Folder}/kerbsided.toml"] = FleetFiles.CabinetConfig(_file, holder.Name, _ledger);
    }
}
