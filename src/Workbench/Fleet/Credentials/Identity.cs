using System.IO.Hashing;
using System.Text;
using Kerbside.Domain.Inputs;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;
using Kerbside.Workbench.Files;

namespace Kerbside.Workbench.Fleet.Credentials;

/// <summary>Someone or something with a certificate from a district's authority.</summary>
/// <param name="Name">A cabinet's id, or @ and a role.</param>
/// <param name="Role">Null for the broker.</param>
internal sealed record Identity(string Name, Role? Role)
{
    public static Identity Broker { get; } = new($"@{FleetPaths.BrokerFolder}", Role: null);

    public bool IsBroker => Role is null;

    public bool IsCabinet => Role == Protocol.Role.Cabinet;

    public bool IsPerson => !IsBroker && !IsCabinet;

    /// <summary>Under the fleet's folder. It is also the identity's name in the ledger.</summary>
    public string Folder => IsCabinet ? $"{FleetPaths.CabinetsFolder}/{FileNames.Of(Name)}" : RoleName;

    private string RoleName => Name[1..];

    public static Identity OfCabinet(string id) => new(id, Protocol.Role.Cabinet);

    public static Identity[] AllOf(District district)
    {
        IEnumerable<Identity> cabinets = district.Segments.Select(segment => OfCabinet(segment.Cabinet));
        IEnumerable<Role> people = Enum.GetValues<Role>().Where(role => role != Protocol.Role.Cabinet);
        return [.. cabinets, .. people.Select(role => new Identity($"@{EnumNames.Of(role)}", role)), Broker];
    }

    public string PathOf(string file) => $"{Folder}/{file}";

    /// <summary>Its certificate's common name. The hash keeps districts apart on a broker that serves several.</summary>
    public string Username(string district)
    {
        uint districtHash = XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(district));
        string name = IsCabinet ? FileNames.Of(Name) : $"role.{RoleName}";
        return $"{districtHash:x8}.{name}";
    }
}
