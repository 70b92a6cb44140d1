using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Files;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Tables.Formats;

/// <summary>An Esri shapefile: a <c>.shp</c> of shapes, a <c>.dbf</c> of their fields, and a <c>.prj</c> of their grid.</summary>
internal sealed class ShapefileFormat : ITableFormat
{
    private const string RowNoun = "feature";

    /// <summary>The index, which is not needed, starts with the same mark.</summary>
    public bool Recognizes(InputFile file) =>
        file.StartsWith(ShpShapes.Mark) && !file.Path.EndsWith(".shx", StringComparison.OrdinalIgnoreCase);

    public Table Read(InputFile file, LayerChoice layers)
    {
        List<Geometry?> shapes = ShpShapes.Read(file);
        InputFile? dbf = file.FindCompanion(".dbf");
        DbfRecords? fields = dbf is null ? null : DbfRecords.Read(dbf, file.FindCompanion(".cpg")?.Text);
        if (fields is not null && fields.Records.Count != shapes.Count)
        {
            string counts = $"{Wording.Count(shapes.Count, "shape")}, but {dbf!.Path} has {fields.Records.Count}";
            throw new InputException($"{file.Path}: it has {counts}; they are not of one export");
        }

        List<Row> rows = [];
        foreach ((int index, Geometry? shape) in shapes.Index())
        {
            string[]? cells = fields is null ? [] : fields.Records[index];
            bool isDeleted = cells is null;
            if (!isDeleted)
                rows.Add(new Row(index + 1, cells!, shape, shape is null ? Row.UnreadableGeometry : null));
        }

        return new Table(file.Path, RowNoun, fields?.Columns ?? [], rows)
        {
            HasGeometry = true,
            GridName = file.FindCompanion(".prj") is { IsBlank: false } projection ? projection.Text : null,
            Remarks = dbf is null ? [$"Warning: {file.Path} has no .dbf beside it, so only its shapes were read."] : [],
        };
    }
}
