using Kerbside.CabinetLoop.Logging;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;

namespace Kerbside.Controller.Logging;

/// <summary>
/// The daemon's logger. Its providers are the console, which systemd connects to the system's journal, and the ring buffer that
/// a remote technician reads. Whatever the text, each entry reaches them as one line.
/// </summary>
internal sealed class DaemonLog : ILogger, IDisposable
{
    private readonly ILoggerFactory _factory;
    private readonly ILogger _logger;

    /// <param name="consoleLevel">The least level that reaches the console. The ring buffer has its own.</param>
    /// <param name="time">Dates the ring buffer's lines.</param>
    public DaemonLog(LogLevel consoleLevel, TimeProvider time)
    {
        Journal = new Journal(time);
        _factory = LoggerFactory.Create(logging =>
        {
            logging.SetMinimumLevel(LogLevel.Trace);
            logging.AddProvider(Journal);
            logging.AddFilter<ConsoleLoggerProvider>(category: null, consoleLevel);
            AddConsole(logging);
        });
        _logger = _factory.CreateLogger("kerbsided");
    }

    public Journal Journal { get; }

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => _logger.BeginScope(state);

    public bool IsEnabled(LogLevel logLevel) => _logger.IsEnabled(logLevel);

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    )
    {
        // The console would print the event's id, which is only a hash of a method's name.
        string line = LogText.OnOneLine(formatter(state, exception));
        _logger.Log(logLevel, eventId: default, line, exception: null, static (text, _) => text);
    }

    public void Dispose() => _factory.Dispose();

    private static void AddConsole(ILoggingBuilder logging)
    {
        if (Environment.GetEnvironmentVariable("JOURNAL_STREAM") is not null)
        {
            logging.AddSystemdConsole();
            return;
        }

        logging.AddSimpleConsole(console =>
        {
            console.SingleLine = true;
            console.TimestampFormat = "HH:mm:ss ";
        });
    }
}
