using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace TriangleMds.Tool;

/// <summary>The help of a subcommand: its examples, and its flags under headings.</summary>
internal sealed class GroupedHelp(string[] examples, FlagGroup[] groups) : SynchronousCommandLineAction
{
    // Fits the default window of a terminal.
    private const int LineWidth = 80;

    // Where descriptions start. A longer flag stands on a line of its own.
    private const int Indent = 26;

    /// <summary>Help needs no file.</summary>
    public override bool ClearsParseErrors => true;

    /// <summary>Gives the command the flags of the groups, and this help.</summary>
    public static void AddFlags(Command command, string[] examples, FlagGroup[] groups)
    {
        foreach (Option flag in groups.SelectMany(group => group.Flags))
        {
            command.Add(flag);
        }

        command.Add(new HelpOption { Action = new GroupedHelp(examples, groups) });
    }

    public override int Invoke(ParseResult parseResult)
    {
        Command command = parseResult.CommandResult.Command;
        TextWriter output = parseResult.InvocationConfiguration.Output;
        output.WriteLine(
            $"Usage: tmds {command.Name} {string.Join(' ', command.Arguments.Select(file => file.Name))} [flags]"
        );
        output.WriteLine();
        WriteWrapped(output, "", command.Description!);
        output.WriteLine();
        foreach (Argument argument in command.Arguments)
        {
            WriteEntry(output, argument.Name, argument.Description!);
        }

        WriteHeading(output, "Examples");
        foreach (string example in examples)
        {
            output.WriteLine($"  {example}");
        }

        foreach (FlagGroup group in groups)
        {
            WriteHeading(output, group.Heading);
            foreach (Option flag in group.Flags)
            {
                WriteEntry(output, $"{flag.Name} {flag.HelpName}".TrimEnd(), flag.Description!);
            }
        }

        return TmdsCommand.Success;
    }

    private static void WriteHeading(TextWriter output, string heading)
    {
        output.WriteLine();
        output.WriteLine($"{heading}:");
    }

    private static void WriteEntry(TextWriter output, string usage, string description)
    {
        string start = $"  {usage}  ";
        if (start.Length > Indent)
        {
            output.WriteLine(start.TrimEnd());
            start = "";
        }

        WriteWrapped(output, start.PadRight(Indent), description);
    }

    /// <summary>Writes the text after the start, and its further lines indented as far.</summary>
    private static void WriteWrapped(TextWriter output, string start, string text)
    {
        string line = start;
        foreach (string word in text.Split(' '))
        {
            if (line.Length > start.Length && line.Length + word.Length > LineWidth)
            {
                output.WriteLine(line.TrimEnd());
                line = new string(' ', start.Length);
            }

            line += word + " ";
        }

        output.WriteLine(line.TrimEnd());
    }
}
