using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace TriangleMds.Tool;

/// <summary>
/// A flag with a value of the given type. The parser sees an object, or it would be compiled anew for each type at
/// every start.
/// </summary>
internal sealed class Flag<T>(string name) : Option<object?>(name);

/// <summary>Makes flags that check their own value, and refuses flags that do not go together.</summary>
internal static class Flag
{
    public enum Answer
    {
        No,
        Yes,
    }

    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Flag<string?> Text(string name, string value, string description) =>
        Parsed<string?>(name, value, description, "a value that is not empty", text => (text.Length > 0, text));

    public static Flag<int?> Whole(string name, int least, string description) =>
        Parsed<int?>(
            name,
            "N",
            description,
            least == int.MinValue ? "a whole number" : Invariant($"a whole number of at least {least}"),
            text => (int.TryParse(text, CultureInfo.InvariantCulture, out int value) && value >= least, value)
        );

    public static Flag<double?> Share(string name, string description) =>
        Parsed<double?>(name, "X", description, "a number of at least 0 and below 1", text =>
            (Number(text) is >= 0 and < 1, Number(text))
        );

    public static Flag<T?> Choice<T>(string name, string description, params (string Word, T Value)[] choices)
        where T : struct
    {
        string[] words = Array.ConvertAll(choices, choice => choice.Word);
        return Parsed<T?>(
            name,
            string.Join('|', words),
            description,
            $"{string.Join(", ", words[..^1])} or {words[^1]}",
            text =>
                Array.FindIndex(words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase))
                    is >= 0
                        and int found
                    ? (true, choices[found].Value)
                    : (false, null)
        );
    }

    /// <summary>Not an option of type bool, which the parser would only let take true or false.</summary>
    public static Flag<Answer?> YesOrNo(string name, string description) =>
        Choice(name, description, ("yes", Answer.Yes), ("no", Answer.No));

    public static bool? IsYes(this ParseResult args, Flag<Answer?> flag) =>
        args.ValueOf(flag) is Answer answer ? answer == Answer.Yes : null;

    /// <summary>
    /// A flag with one value. <paramref name="expected"/> completes the sentence "The flag takes ...".
    /// </summary>
    public static Flag<T> Parsed<T>(
        string name,
        string value,
        string description,
        string expected,
        Func<string, (bool IsValid, T Value)> parse
    ) =>
        new(name)
        {
            HelpName = value,
            Description = description,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                (bool isValid, T parsed) = parse(result.Tokens[0].Value);
                if (!isValid)
                {
                    result.AddError($"{name} takes {expected}, not '{result.Tokens[0].Value}'.");
                }

                return parsed;
            },
        };

    /// <summary>NaN if the text is no number.</summary>
    public static double Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

    public static T? ValueOf<T>(this ParseResult args, Flag<T> flag) => (T?)args.GetValue(flag);

    public static bool Has(this ParseResult args, Option flag) =>
        args.GetResult(flag) is OptionResult { Implicit: false };

    /// <summary>
    /// If the condition holds, refuses the first of the flags that was given. The reason follows the flag's name.
    /// </summary>
    public static void RefuseIf(this ParseResult args, bool condition, string reason, params Option[] flags)
    {
        if (condition && Array.Find(flags, args.Has) is Option given)
        {
            throw new UsageException($"{given.Name} {reason}");
        }
    }
}
