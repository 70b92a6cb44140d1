using System.IO.Hashing;
using System.Text;

namespace Kerbside.Controller.Stays;

/// <summary>The UUIDs that the Curb Data Specification wants, derived from our own ids so that they never change.</summary>
internal static class CdsIds
{
    public static Guid Space(string district, string bay) => Of("space", district, bay);

    public static Guid Zone(string district, string cabinet) => Of("zone", district, cabinet);

    public static Guid Device(string district, string cabinet) => Of("device", district, cabinet);

    /// <summary>A version 4 UUID whose bits come from a hash. Version 5 would load OpenSSL into every cabinet for its SHA-1.</summary>
    public static Guid Of(params string[] names)
    {
        byte[] bytes = XxHash128.Hash(Encoding.UTF8.GetBytes(string.Join('\n', names)));
        (bytes[6], bytes[8]) = ((byte)((bytes[6] & 0x0F) | 0x40), (byte)((bytes[8] & 0x3F) | 0x80));
        return new Guid(bytes, bigEndian: true);
    }
}
