using System.IO.Hashing;
using System.Text;
using Kerbside.Domain.Inputs;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;
using Kerbside.Workbench.Files;

namespace Kerbside.Workbench.Fleet.Credentials;

/// <summary>Someone or something with a certificate from a district's authority.</summary>
/// <param name="Name">A cabinet's id, or @ and a role, which a dot and a person's name may follow.</param>
/// <param name="Role">Null for the broker.</param>
internal sealed record Identity(string Name, Role? Role)
{
    private const int LongestPersonsName = 32;

    public static Identity Broker { get; } = new($"@{FleetPaths.BrokerFolder}", Role: null);

    /// <summary>The network server or the sensors' gateway. It gets a certificate once some cabinet has a topic of its.</summary>
    public static Identity Sensors { get; } = OfRole(Protocol.Role.Sensors);

    public bool IsBroker => Role is null;

    public bool IsCabinet => Role == Protocol.Role.Cabinet;

    public bool IsPerson => !IsBroker && !IsCabinet && this != Sensors;

    /// <summary>Under the fleet's folder. It is also the identity's name in the ledger.</summary>
    public string Folder => IsCabinet ? $"{FleetPaths.CabinetsFolder}/{FileNames.Of(Name)}" : RoleName;

    private string RoleName => Name[1..];

    public static Identity OfCabinet(string id) => new(id, Protocol.Role.Cabinet);

    /// <summary>One person's own login, written ROLE.NAME as its folder is. Null if the text is not that.</summary>
    public static Identity? OfPerson(string text)
    {
        if (text.Split('.') is not [string roleName, string person] || person.Length is 0 or > LongestPersonsName)
            return null;

        IEnumerable<Identity> roles = Enum.GetValues<Role>().Select(OfRole);
        Identity? shared = roles.FirstOrDefault(role => role.IsPerson && role.RoleName == roleName);
        return shared is not null && FileNames.Of(person) == person ? shared with { Name = $"@{text}" } : null;
    }

    public static Identity[] AllOf(District district)
    {
        IEnumerable<Identity> cabinets = district.Segments.Select(segment => OfCabinet(segment.Cabinet));
        IEnumerable<Role> roles = Enum.GetValues<Role>().Where(role => role != Protocol.Role.Cabinet);
        return [.. cabinets, .. roles.Select(OfRole), Broker];
    }

    public string PathOf(string file) => $"{Folder}/{file}";

    /// <summary>Its certificate's common name. The hash keeps districts apart on a broker that serves several.</summary>
    public string Username(string district)
    {
        uint districtHash = XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(district));
        string name = IsCabinet ? FileNames.Of(Name) : $"role.{RoleName}";
        return $"{districtHash:x8}.{name}";
    }

    private static Identity OfRole(Role role) => new($"@{EnumNames.Of(role)}", role);
}
