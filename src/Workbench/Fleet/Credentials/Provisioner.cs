using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Links;
using Kerbside.Platform.Files;
using Kerbside.Workbench.Fleet.Plans;

namespace Kerbside.Workbench.Fleet.Credentials;

/// <summary>
/// Brings a fleet's folder up to date with its district. It touches only what it is asked to, or what is missing, and it writes
/// all of a run's changes or none.
/// </summary>
internal sealed class Provisioner
{
    private readonly FleetFolder _folder;
    private readonly string _districtText;
    private readonly List<Identity> _identities;
    private readonly Ledger _ledger;
    private readonly BrokerAddress[] _brokers;
    private readonly CertificateAuthority _authority;
    private readonly CabinetConfigs _configs;
    private readonly List<string> _changes = [];

    /// <param name="folder">Made if it is not there.</param>
    /// <param name="districtPath">The district file.</param>
    /// <param name="brokers">The brokers' URLs, or none to keep those of the last run.</param>
    /// <param name="brokerFolder">Where the broker's files will be installed, or null to keep that too.</param>
    /// <param name="now">The time.</param>
    public Provisioner(string folder, string districtPath, string[] brokers, string? brokerFolder, DateTimeOffset now)
    {
        AuthorityFiles.CheckClock(now);
        _folder = new FleetFolder(folder);
        _districtText = TextFile.Read(districtPath, DistrictLoader.MaxBytes);
        File = DistrictLoader.Parse(_districtText, districtPath);

        bool isFirstRun = !_folder.Has(FleetPaths.AuthorityKey) && !_folder.Has(FleetPaths.Ledger);
        Ledger last = isFirstRun ? Ledger.Empty(DistrictId) : Ledger.Read(_folder.FullPathOf(FleetPaths.Ledger));
        if (last.District != DistrictId)
            throw new InputException($"{folder} is for district '{last.District}', not '{DistrictId}'; choose another --out");

        IEnumerable<Identity> people = last.Certificates.Select(entry => Identity.OfPerson(entry.Holder)).OfType<Identity>();
        _identities = [.. Identity.AllOf(File.District).Union(people)];

        string[] urls = brokers.Length > 0 ? brokers : last.Brokers;
        _ledger = last with { Brokers = urls, BrokerFolder = brokerFolder ?? last.BrokerFolder };
        _brokers = ParseBrokers(urls);
        if (InstalledBrokerFolder.Any(char.IsControl))
            throw new InputException("the broker's folder must not have a control character in its path");

        HasBrokerMoved = !isFirstRun && !urls.SequenceEqual(last.Brokers);
        _authority = isFirstRun ? AuthorityFiles.Create(_folder, DistrictId, now) : AuthorityFiles.Read(_folder, now);
        _configs = new CabinetConfigs(_folder, _ledger, File, _brokers);
    }

    public DistrictFile File { get; }

    /// <summary>What a run has passed over in the cabinets' configs.</summary>
    public IReadOnlyList<string> Warnings => _configs.Warnings;

    /// <summary>Whether the brokers' URLs have changed, so that configs written earlier are out of date.</summary>
    public bool HasBrokerMoved { get; }

    private string DistrictId => File.District.Id;

    private string InstalledBrokerFolder => _ledger.BrokerFolder ?? _folder.FullPathOf(FleetPaths.BrokerFolder);

    /// <summary>Has the run issue a login of their own to somebody who has none yet.</summary>
    public void AddPerson(string roleAndName)
    {
        const string Form = "operator, technician or viewer, a dot, and a name in small letters and digits: technician.ana";
        Identity person = Identity.OfPerson(roleAndName) ?? throw new InputException($"--person: '{roleAndName}' is not {Form}");
        if (!_identities.Contains(person))
            _identities.Add(person);
    }

    /// <summary>Gives a line for each certificate, and each cabinet's sensor topics, that have changed.</summary>
    /// <param name="renew">Identities to give a new certificate. Their old ones stay valid, unless they are revoked too.</param>
    /// <param name="revoke">Identities all of whose certificates so far are to be refused.</param>
    /// <param name="lifetime">Of each new certificate.</param>
    /// <param name="wiring">For the cabinets that have no config yet. Null if no flag asks for any.</param>
    public List<string> Run(string[] renew, string[] revoke, TimeSpan lifetime, WiringChoice? wiring = null)
    {
        foreach (string name in revoke)
        {
            Revoke(FindCurrentOrRetired(name));
            _changes.Add($"Revoked {name}.");
        }

        Identity[] renewed = [.. renew.Select(FindCurrent)];
        Identity[] due = [.. _identities.Where(identity => renewed.Contains(identity) || NeedsCertificate(identity))];
        foreach (Identity identity in due)
            Issue(identity, lifetime);

        Identity[] cabinets = [.. _identities.Where(identity => identity.IsCabinet)];
        if (wiring is not null)
            _configs.StageChosen(cabinets, wiring);
        foreach (Identity cabinet in due.Intersect(cabinets))
            _configs.StageUsual(cabinet);
        _changes.AddRange(_configs.GrantSensorTopics(cabinets));
        if (_ledger.SensorTopics is not null && !_ledger.Knows(Identity.Sensors))
            Issue(Identity.Sensors, lifetime);

        Identity[] admitted = [.. _identities.Where(_ledger.Admits)];
        StageProfiles(admitted);
        StageBrokerFiles(admitted, hasRevoked: revoke.Length > 0);
        _folder.Stage(FleetPaths.Ledger, _ledger.Write());
        _folder.Commit();
        return _changes;
    }

    private static BrokerAddress[] ParseBrokers(string[] urls)
    {
        BrokerAddress[] addresses = [.. urls.Select(url => BrokerAddress.Parse(url, allowPlain: true, ""))];
        if (addresses.Length == 0 || addresses.Any(address => !address.UsesTls))
            throw new InputException("give --broker mqtts://HOST:8883, as the cabinets will reach it");

        return addresses;
    }

    private Identity FindCurrent(string name)
    {
        Identity? found = _identities.FirstOrDefault(identity => identity.Name == name);
        if (found is not null)
            return found;

        const string Roles = "@operator, @technician, @viewer, @sensors, @broker or a person's @ROLE.NAME";
        throw new InputException($"unknown cabinet '{name}'; give a cabinet's id, {Roles}");
    }

    /// <summary>A cabinet that has left the district file may still hold a certificate.</summary>
    private Identity FindCurrentOrRetired(string name)
    {
        var cabinet = Identity.OfCabinet(name);
        bool isCurrent = _identities.Any(identity => identity.Name == name);
        return !isCurrent && _ledger.Knows(cabinet) ? cabinet : FindCurrent(name);
    }

    private bool NeedsCertificate(Identity identity)
    {
        bool isNew = !_ledger.Knows(identity) && identity != Identity.Sensors;
        return isNew || (identity.IsBroker && HasBrokerMoved);
    }

    private void Revoke(Identity identity)
    {
        if (identity.IsBroker)
        {
            throw new InputException(
                "cabinets do not check the broker against a list, so it cannot be revoked; provision a new folder"
            );
        }

        _ledger.RevokeAllOf(identity);
    }

    private void Issue(Identity identity, TimeSpan lifetime)
    {
        string[] hosts = identity.IsBroker ? [.. _brokers.Select(address => address.Host)] : [];
        IssuedCertificate issued = _authority.Issue(identity.Username(DistrictId), lifetime, hosts);
        _changes.Add(DescribeIssue(identity));
        _ledger.Add(identity, issued.Serial);
        _folder.Stage(identity.PathOf(FleetPaths.CaFile), _authority.Certificate);
        _folder.Stage(identity.PathOf(FleetPaths.CertificateFile), issued.Certificate);
        _folder.Stage(identity.PathOf(FleetPaths.KeyFile), issued.Key);
        if (identity.IsCabinet)
            _folder.Stage(identity.PathOf(FleetPaths.DistrictFile), _districtText);
    }

    private string DescribeIssue(Identity identity)
    {
        string folder = _folder.FullPathOf(identity.Folder);
        if (!_ledger.Knows(identity))
            return $"Added {identity.Name}: {folder}";
        if (!identity.IsCabinet)
            return $"Renewed {identity.Name}: {folder}";

        // The rest of the folder would replace the config that its installer has edited.
        string files = $"{folder}/{FleetPaths.CertificateFile} and {FleetPaths.KeyFile}";
        return $"Renewed {identity.Name}: install only {files}, so that the cabinet keeps its wiring.";
    }

    private void StageProfiles(Identity[] admitted)
    {
        foreach (Identity person in admitted.Where(identity => identity.IsPerson))
        {
            _folder.Stage(person.PathOf(FleetPaths.DistrictFile), _districtText);
            _folder.Stage(person.PathOf(FleetPaths.ProfileFile), ClientFiles.Profile(_ledger.Brokers));
        }
    }

    private void StageBrokerFiles(Identity[] admitted, bool hasRevoked)
    {
        Identity broker = Identity.Broker;
        string revocationsPath = broker.PathOf(FleetPaths.RevocationListFile);
        if (hasRevoked || !_folder.Has(revocationsPath))
            _folder.Stage(revocationsPath, _authority.RevocationList(_ledger.RevokedSerials()));

        _folder.Stage(broker.PathOf(FleetPaths.AccessListFile), MosquittoFiles.AccessList(_ledger, admitted));
        _folder.Stage(broker.PathOf(FleetPaths.MosquittoConfigFile), MosquittoFiles.Config(InstalledBrokerFolder, _brokers[0]));
    }
}
