using System.Text.RegularExpressions;
using Kerbside.Tests.ProgramRigs;

namespace Kerbside.Tests.Releases;

public class HelpTests
{
    /// <summary>The file <c>help/kerbside.price.txt</c> is what <c>kerbside price --help</c> printed.</summary>
    [Theory]
    [EveryRelease]
    public async Task Every_released_command_flag_and_choice_is_still_in_the_help(string commit)
    {
        var release = new Release(commit);
        List<string> lost = [];
        foreach (string file in release.FilesUnder("help"))
        {
            string[] words = Path.GetFileNameWithoutExtension(file).Split('.');
            List<string> released = EntriesOf(release.Text($"help/{file}"));
            Assert.Contains("--help", released);

            List<string> today = EntriesOf(await HelpAsync(program: words[0], [.. words.Skip(1), "--help"]));
            lost.AddRange(released.Except(today).Select(entry => $"{string.Join(' ', words)} {entry}"));
        }

        Assert.Empty(lost);
    }

    private static async Task<string> HelpAsync(string program, string[] arguments)
    {
        if (program == "kerbside")
            return await ToolProcess.OutputOfAsync(arguments);

        using var daemon = Child.Daemon(arguments);
        Assert.Equal(0, await daemon.ExitAsync());
        return daemon.Output;
    }

    /// <summary>
    /// What the left column of the lists offers. A flag that is only mentioned in a description does not count.
    /// </summary>
    private static List<string> EntriesOf(string help)
    {
        List<string> entries = [];
        foreach (Match row in Regex.Matches(help, @"^  ([-a-z]\S*(?: \S+)*)  +\S", RegexOptions.Multiline))
        {
            string column = row.Groups[1].Value;
            string[] names = column.Split(" <")[0].Split(", ");
            entries.AddRange(names);

            Match choices = Regex.Match(column, @"<([a-z0-9.|-]+)>");
            if (choices.Success)
                entries.AddRange(choices.Groups[1].Value.Split('|').Select(choice => $"{names[0]} {choice}"));
        }

        return entries;
    }
}
