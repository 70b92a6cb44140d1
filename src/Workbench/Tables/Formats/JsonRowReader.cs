using System.Runtime.InteropServices;
using System.Text.Json;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Tables.Formats;

/// <summary>Flattens JSON records into rows. A nested field becomes a column such as <c>location.lat</c>.</summary>
internal sealed class JsonRowReader(RecordRows rows)
{
    private Geometry? _geometry;
    private bool _isGeometryUnreadable;

    public void Read(JsonElement record)
    {
        _geometry = null;
        _isGeometryUnreadable = false;
        ReadValue("", record);
        rows.EndRecord(_geometry, _isGeometryUnreadable);
    }

    private void ReadValue(string name, JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Object)
        {
            ReadObject(name, value);
            return;
        }

        rows.CheckLength(JsonMarshal.GetRawUtf8Value(value).Length);
        if (value.ValueKind == JsonValueKind.String)
            rows.SetCell(name, value.GetString()!);
        else if (value.ValueKind != JsonValueKind.Null)
            rows.SetCell(name, value.GetRawText());
    }

    private void ReadObject(string name, JsonElement value)
    {
        bool isEsri = name == "geometry" && EsriGeometry.Resembles(value);
        if (isEsri || GeoJsonGeometry.Resembles(value))
        {
            ReadGeometry(value, isEsri);

            // A flag may name an Esri point's x and y as columns.
            if (!isEsri || _geometry is not Point)
                return;
        }

        bool isWrapper = name is "" or "properties" or "attributes" or "fields";
        foreach (JsonProperty field in value.EnumerateObject())
        {
            rows.CheckLength(name.Length + JsonMarshal.GetRawUtf8PropertyName(field).Length);
            string fieldName = isWrapper ? field.Name : $"{name}.{field.Name}";
            ReadValue(fieldName, field.Value);
        }
    }

    private void ReadGeometry(JsonElement value, bool isEsri)
    {
        if (_geometry is not null)
            return;

        rows.CheckLength(JsonMarshal.GetRawUtf8Value(value).Length);
        bool isRead = isEsri ? EsriGeometry.TryParse(value, out _geometry) : GeoJsonGeometry.TryParse(value, out _geometry);
        _isGeometryUnreadable |= !isRead;
    }
}
