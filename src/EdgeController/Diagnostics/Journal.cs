using System.Text.Json.Nodes;
using Kerbside.Domain.Inputs;
using Kerbside.Platform.Clocks;
using Kerbside.Protocol;
using Microsoft.Extensions.Logging;

namespace Kerbside.Controller.Diagnostics;

/// <summary>The cabinet's log. It goes to the system's journal, and the latest lines stay here for a remote technician.</summary>
internal sealed class Journal(ILogger logger, TimeProvider time)
{
    public const int KeptLines = 200;
    private const int MaxLineLength = 1000;

    private readonly Lock _gate = new();
    private readonly Queue<Line> _recent = new();
    private readonly Queue<Line> _streaming = new();
    private (LogLevel Level, TimeSpan Until) _stream = (LogLevel.None, TimeSpan.Zero);

    public bool WantsDebug => logger.IsEnabled(LogLevel.Debug) || Streams(LogLevel.Debug);

    public void Debug(string text) => Write(LogLevel.Debug, text);

    public void Info(string text) => Write(LogLevel.Information, text);

    public void Warn(string text) => Write(LogLevel.Warning, text);

    public void Error(string text) => Write(LogLevel.Error, text);

    public JsonArray Recent(int count)
    {
        lock (_gate)
            return Json.List(_recent.TakeLast(count), line => line.ToJson());
    }

    public void Stream(LogLevel level, TimeSpan length)
    {
        lock (_gate)
            _stream = (level, time.Monotonic() + length);
    }

    public JsonObject? NextStreamed()
    {
        lock (_gate)
            return _streaming.TryDequeue(out Line? line) ? line.ToJson() : null;
    }

    private static void Keep(Queue<Line> lines, Line line)
    {
        if (lines.Count == KeptLines)
            lines.Dequeue();
        lines.Enqueue(line);
    }

    private bool Streams(LogLevel level)
    {
        lock (_gate)
            return level >= _stream.Level && time.Monotonic() < _stream.Until;
    }

    private void Write(LogLevel level, string text)
    {
        // Text from the network must not forge a line of its own.
        var line = new Line(
            time.GetUtcNow(),
            level,
            string.Concat(text.Take(MaxLineLength).Select(c => char.IsControl(c) ? ' ' : c))
        );
        logger.Log(level, default, line.Text, null, static (state, _) => state);
        lock (_gate)
        {
            if (level > LogLevel.Debug)
                Keep(_recent, line);
            if (Streams(level))
                Keep(_streaming, line);
        }
    }

    private sealed record Line(DateTimeOffset Time, LogLevel Level, string Text)
    {
        public JsonObject ToJson() =>
            new()
            {
                ["time"] = Time,
                ["level"] = EnumNames.Of(Level),
                ["message"] = Text,
            };
    }
}
