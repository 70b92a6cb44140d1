using System.Text.Json.Nodes;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Releases;

/// <summary>A temporary copy of a release's files, for today's programs to open and change.</summary>
internal sealed class WorkingCopy : IDisposable
{
    /// <summary>The port that the files name. Tests run on a free one.</summary>
    public const int RecordedPort = 8883;

    private readonly Scratch _scratch = new();

    public WorkingCopy(string commit)
    {
        Release = new Release(commit);
        foreach (string path in Release.FilesUnder("."))
            _scratch.Write(path, File.ReadAllBytes(Path.Combine(Release.Folder, path)));
    }

    public Release Release { get; }

    public string this[string path] => _scratch[path];

    /// <summary>Writes a file of the release again, naming another port.</summary>
    public void RestoreOnPort(string path, int port) =>
        _scratch.Write(path, Release.Text(path).Replace($":{RecordedPort}", $":{port}"));

    /// <summary>An answer as it would have been recorded: with paths from the set's folder, and the recorded port.</summary>
    public JsonNode AsRecorded(JsonNode answer, int port)
    {
        string text = answer.ToJsonString().Replace($"{_scratch.Folder}/", "").Replace($":{port}\"", $":{RecordedPort}\"");
        return JsonNode.Parse(text)!;
    }

    public void Dispose() => _scratch.Dispose();
}
