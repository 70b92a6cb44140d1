using System.Text;
using Kerbside.Domain.Inputs;

namespace Kerbside.Platform.Logging;

/// <summary>
/// Writes whole lines to an output that may stall or fail, and never makes its caller wait. If too many lines are waiting, the
/// oldest are dropped, and the output is told how many once it flows again. Any thread may use it.
/// </summary>
public sealed class NonBlockingWriter : TextWriter
{
    private static readonly TimeSpan WaitAtEnd = TimeSpan.FromSeconds(1);

    private readonly object _gate = new();
    private readonly Queue<string> _lines = new();
    private readonly StringBuilder _unfinished = new();
    private readonly TextWriter _output;
    private readonly int _capacity;
    private readonly Func<string, string> _formatNotice;
    private Task? _writing;
    private long _dropped;
    private bool _isEnding;

    /// <summary>Starts no thread until there is a line to write.</summary>
    /// <param name="output">Where the lines go.</param>
    /// <param name="capacity">How many may wait.</param>
    /// <param name="formatNotice">Makes a line of the news that some were dropped.</param>
    public NonBlockingWriter(TextWriter output, int capacity, Func<string, string> formatNotice)
    {
        _output = output;
        _capacity = capacity;
        _formatNotice = formatNotice;
    }

    /// <inheritdoc/>
    public override Encoding Encoding => _output.Encoding;

    /// <inheritdoc/>
    public override void Write(char value) => Write(value.ToString());

    /// <inheritdoc/>
    public override void WriteLine(string? value) => Write(value + NewLine);

    /// <inheritdoc/>
    public override void Write(string? value)
    {
        lock (_gate)
        {
            foreach (char character in value ?? "")
            {
                _unfinished.Append(character);
                if (character == '\n')
                    QueueLine();
            }
        }
    }

    /// <summary>Gives the waiting lines a second to be written. Its thread does not keep the process alive after that.</summary>
    public override async ValueTask DisposeAsync()
    {
        lock (_gate)
        {
            if (_unfinished.Length > 0)
                QueueLine();
            _isEnding = true;
            Monitor.Pulse(_gate);
        }

        if (_writing is not null)
            await _writing.WaitAsync(WaitAtEnd).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await base.DisposeAsync();
    }

    private void QueueLine()
    {
        if (_lines.Count == _capacity)
        {
            _lines.Dequeue();
            _dropped++;
        }

        _lines.Enqueue(_unfinished.ToString());
        _unfinished.Clear();
        _writing ??= Task.Factory.StartNew(WriteAll, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        Monitor.Pulse(_gate);
    }

    private void WriteAll()
    {
        long untold = 0;
        while (TakeLine(ref untold) is { } line)
        {
            string notice = "";
            if (untold > 0)
                notice = _formatNotice($"dropped {Wording.Count(untold, "line")} that this output was not taking") + NewLine;

            if (TryWrite(notice + line))
                untold = 0;
            else
                untold++;
        }
    }

    /// <summary>Waits for a line, and adds those dropped before it to a count. Null once there will be no more.</summary>
    private string? TakeLine(ref long untold)
    {
        lock (_gate)
        {
            while (_lines.Count == 0 && !_isEnding)
                Monitor.Wait(_gate);

            untold += _dropped;
            _dropped = 0;
            return _lines.TryDequeue(out string? line) ? line : null;
        }
    }

    private bool TryWrite(string text)
    {
        try
        {
            _output.Write(text);
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }
}
