using System.Text.Json;
using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;
using Kerbside.Workbench.Files;

namespace Kerbside.Workbench.Fleet.Credentials;

/// <summary>A certificate that a district's authority has issued.</summary>
/// <param name="Holder">Whom it names.</param>
/// <param name="Serial">In hexadecimal.</param>
/// <param name="IsRevoked">Whether the broker must refuse it.</param>
internal sealed record Issued(string Holder, string Serial, bool IsRevoked);

/// <summary>What <c>kerbside provision</c> remembers between runs, in <c>authority/ledger.json</c>.</summary>
/// <param name="Version">Of this format.</param>
/// <param name="District">The district's id.</param>
/// <param name="Brokers">The URLs that configs and profiles are given.</param>
/// <param name="BrokerFolder">Where the broker's files will be, if not where they are written.</param>
/// <param name="Certificates">Every one ever issued, oldest first.</param>
internal sealed record Ledger(int Version, string District, string[] Brokers, string? BrokerFolder, List<Issued> Certificates)
{
    public const int CurrentVersion = 1;

    private static readonly JsonSerializerOptions Format = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public static Ledger Read(string path)
    {
        try
        {
            Ledger? ledger = JsonSerializer.Deserialize<Ledger>(TextFile.Read(path, 64 * TextFile.Megabyte), Format);
            return ledger?.Version == CurrentVersion
                ? ledger
                : throw new InputException($"{path}: this release reads version {CurrentVersion}, not {ledger?.Version}");
        }
        catch (JsonException error)
        {
            throw JsonComplaint.About(path, error);
        }
    }

    public bool Knows(string holder) => Certificates.Exists(issued => issued.Holder == holder);

    public bool Admits(string holder) => Certificates.Exists(issued => issued.Holder == holder && !issued.IsRevoked);

    public string Write() => JsonSerializer.Serialize(this, Format) + "\n";
}
