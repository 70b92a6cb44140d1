using System.IO.Hashing;
using System.Text;

namespace Kerbside.Protocol.Events;

/// <summary>The UUIDs that the Curb Data Specification wants, derived from our own ids so that they never change.</summary>
public static class CdsIds
{
    private const int VersionByte = 6;
    private const int VariantByte = 8;

    /// <summary>A bay's.</summary>
    public static Guid Space(string district, string bay) => Of("space", district, bay);

    /// <summary>That of all one cabinet's bays.</summary>
    public static Guid Zone(string district, string cabinet) => Of("zone", district, cabinet);

    /// <summary>A cabinet's.</summary>
    public static Guid Device(string district, string cabinet) => Of("device", district, cabinet);

    /// <summary>
    /// A version 4 UUID whose bits come from a hash. Version 5 would load OpenSSL into every cabinet for its SHA-1.
    /// </summary>
    public static Guid Of(params string[] names)
    {
        byte[] bytes = XxHash128.Hash(Encoding.UTF8.GetBytes(string.Join('\n', names)));
        bytes[VersionByte] = (byte)((bytes[VersionByte] & 0x0F) | 0x40);
        bytes[VariantByte] = (byte)((bytes[VariantByte] & 0x3F) | 0x80);
        return new Guid(bytes, bigEndian: true);
    }
}
