using System.CommandLine;
using System.CommandLine.Parsing;

namespace TriangleMds.Tool;

/// <summary>Parses the arguments, runs a subcommand, and turns any failure into one message and an exit code.</summary>
internal static class TmdsCommand
{
    public const int Success = 0;
    public const int InternalFault = 1;
    public const int BadInput = 2;

    // What shells report for a program that Ctrl-C ended.
    public const int Interrupted = 130;

    public static int Run(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            Invoke(args.Length == 0 ? ["--help"] : args, terminal, cancellation);
            terminal.Output.Flush();
            return Success;
        }
        catch (OperationCanceledException)
        {
            terminal.Say("Interrupted. No file was changed.");
            return Interrupted;
        }
        catch (Exception fault)
        {
            string? explanation = Messages.Explain(fault);
            string bug = $"tmds itself failed, which is worth a bug report: {fault.GetType().Name}: {fault.Message}";
            terminal.Say($"error: {explanation ?? bug}");
            return explanation is null ? InternalFault : BadInput;
        }
    }

    private static void Invoke(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        var root = new RootCommand(
            "Robust multidimensional scaling: turns distances into a map, and names the distances that were wrong."
        )
        {
            EmbedCommand.Create(terminal, cancellation),
            PlaceCommand.Create(terminal, cancellation),
            CheckCommand.Create(terminal, cancellation),
        };

        // A label or a path may start with @, so it does not name a file of arguments.
        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (FlagWithoutValue(parsed) is Option bare)
        {
            string what = bare.HelpName switch
            {
                "DIR" => "folder",
                "FILE" => "file",
                _ => "value",
            };
            throw new UsageException($"{bare.Name} lacks its {what}: write {bare.Name} {bare.HelpName}.");
        }

        if (
            parsed.Errors.Count > 0
            || (UnknownFlag(parsed) is not null && parsed.Action == parsed.CommandResult.Command.Action)
        )
        {
            throw new UsageException(Complaint(parsed, root));
        }

        parsed.Invoke(new InvocationConfiguration { Output = terminal.Output, EnableDefaultExceptionHandler = false });
    }

    /// <summary>
    /// The parser takes the next flag for the value, so --out --repaired would write to a folder of that name.
    /// </summary>
    private static Option? FlagWithoutValue(ParseResult parsed)
    {
        static bool IsFlag(string word) => word is ['-', '-', >= 'a' and <= 'z', ..];
        static bool LacksValue(OptionResult given) =>
            given.Tokens.Count == 0 || given.Tokens.Any(token => IsFlag(token.Value));
        return parsed
            .CommandResult.Children.OfType<OptionResult>()
            .Where(given => !given.Implicit && given.Option.HelpName is not null)
            .FirstOrDefault(LacksValue)
            ?.Option;
    }

    /// <summary>The parser takes a mistyped flag for the file, and then blames the next word.</summary>
    private static string? UnknownFlag(ParseResult parsed) =>
        parsed
            .Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .FirstOrDefault(token =>
                token.Type == TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal)
            )
            ?.Value;

    private static string Complaint(ParseResult parsed, RootCommand root)
    {
        Command command = parsed.CommandResult.Command;
        if (command == root)
        {
            return "Start with a command: tmds embed FILE, tmds place MODEL FILE, or tmds check FILE. See tmds --help.";
        }

        if (UnknownFlag(parsed) is string flag)
        {
            return $"tmds {command.Name} has no flag {flag}. See tmds {command.Name} --help.";
        }

        bool lacksFile = parsed.Errors[0].SymbolResult is ArgumentResult { Parent: CommandResult };
        string files = string.Join(' ', command.Arguments.Select(file => file.Name));
        string count = command.Arguments.Count == 1 ? "a file" : "both files";
        return lacksFile ? $"Name {count}: tmds {command.Name} {files}." : parsed.Errors[0].Message;
    }
}
