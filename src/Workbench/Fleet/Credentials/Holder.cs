using System.IO.Hashing;
using System.Text;
using Kerbside.Domain.Inputs;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;
using Kerbside.Workbench.Files;

namespace Kerbside.Workbench.Fleet.Credentials;

/// <summary>Someone or something with a certificate from a district's authority.</summary>
/// <param name="Name">A cabinet's id, or @ and a role.</param>
/// <param name="Access">Null for the broker.</param>
internal sealed record Holder(string Name, Role? Access)
{
    public static IEnumerable<Holder> AllOf(District district) =>
        district
            .Segments.Select(segment => new Holder(segment.Cabinet, Role.Cabinet))
            .Concat(
                Enum.GetValues<Role>().Where(role => role != Role.Cabinet).Select(role => new Holder($"@{EnumNames.Of(role)}", role))
            )
            .Append(new Holder("@broker", null));

    public bool IsCabinet => Access == Role.Cabinet;

    /// <summary>Under the provisioned folder. It is also the holder's name in the ledger.</summary>
    public string Folder => IsCabinet ? $"cabinets/{FileNames.Of(Name)}" : Name[1..];

    /// <summary>Its certificate's common name. The hash keeps districts apart on a broker that serves several.</summary>
    public string Username(string district) =>
        $"{XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(district)):x8}.{(IsCabinet ? FileNames.Of(Name) : $"role.{Name[1..]}")}";
}
