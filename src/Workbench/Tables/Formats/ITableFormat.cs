using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Files;

namespace Kerbside.Workbench.Tables.Formats;

/// <summary>
/// A kind of file that holds a table. A new one is a file like the others, and a line in <see cref="TableReader"/>.
/// </summary>
internal interface ITableFormat
{
    /// <summary>Whether the file is meant to be of this format, sound or not.</summary>
    bool Recognizes(InputFile file);

    /// <param name="file">One that it recognizes.</param>
    /// <param name="layers">For a format that may hold several tables.</param>
    /// <exception cref="InputException">The file is broken. The message gives the place.</exception>
    Table Read(InputFile file, LayerChoice layers);
}
