using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Kerbside.Workbench.CommandLine;

/// <summary>JSON for a terminal or a file. It escapes only what JSON must, so it is not safe inside a page.</summary>
internal static class JsonOutput
{
    public static string OneLine<T>(T value, JsonTypeInfo<T> type) => Write(value, type, indented: false);

    public static string Indented<T>(T value, JsonTypeInfo<T> type) => Write(value, type, indented: true);

    private static string Write<T>(T value, JsonTypeInfo<T> type, bool indented)
    {
        var options = new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, Indented = indented };
        var bytes = new ArrayBufferWriter<byte>();
        using var writer = new Utf8JsonWriter(bytes, options);
        JsonSerializer.Serialize(writer, value, type);
        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }
}
