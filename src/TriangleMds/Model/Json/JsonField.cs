using System.Text.Json;
using static System.FormattableString;

namespace TriangleMds.Model;

/// <summary>A JSON value and the path that leads to it. A wrong value throws a <see cref="JsonException"/>.</summary>
/// <param name="element">The value.</param>
/// <param name="path">Such as points[3].position, or empty for the root.</param>
/// <param name="ignoresCase">Whether names match in any letter case.</param>
internal readonly struct JsonField(JsonElement element, string path = "", bool ignoresCase = false)
{
    public JsonField this[string name] => Optional(name) ?? throw new JsonException($"'{PathOf(name)}' is missing.");

    /// <summary>The field of this name, or null if it is absent or null.</summary>
    public JsonField? Optional(string name)
    {
        Require(element.ValueKind == JsonValueKind.Object, "an object");
        if (!element.TryGetProperty(name, out JsonElement value) && ignoresCase)
        {
            value = element
                .EnumerateObject()
                .FirstOrDefault(field => field.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                .Value;
        }

        bool isAbsent = value.ValueKind is JsonValueKind.Undefined or JsonValueKind.Null;
        return isAbsent ? null : new JsonField(value, PathOf(name), ignoresCase);
    }

    public JsonField[] Items()
    {
        Require(element.ValueKind == JsonValueKind.Array, "a list");
        var items = new JsonField[element.GetArrayLength()];
        int index = 0;
        foreach (JsonElement item in element.EnumerateArray())
        {
            items[index] = new JsonField(item, Invariant($"{path}[{index}]"), ignoresCase);
            index++;
        }

        return items;
    }

    public JsonField[] Items(int count)
    {
        JsonField[] items = Items();
        return items.Length == count ? items : throw Fault(Invariant($"a list of {count}, and has {items.Length}"));
    }

    public string Text()
    {
        Require(element.ValueKind == JsonValueKind.String, "text");
        try
        {
            return element.GetString()!;
        }
        catch (InvalidOperationException)
        {
            throw Fault("valid Unicode");
        }
    }

    /// <summary>The position of the text among some words.</summary>
    public int OneOf(string[] words)
    {
        int index = Array.IndexOf(words, Text());
        return index >= 0 ? index : throw Fault($"one of {string.Join(", ", words)}");
    }

    public bool Flag()
    {
        Require(element.ValueKind is JsonValueKind.True or JsonValueKind.False, "true or false");
        return element.GetBoolean();
    }

    public int Integer(int min = int.MinValue, int max = int.MaxValue)
    {
        if (element.ValueKind != JsonValueKind.Number || !element.TryGetInt32(out int value))
        {
            throw Fault("a whole number");
        }

        return value >= min && value <= max ? value : throw Fault(Invariant($"from {min} to {max}"));
    }

    /// <summary>A number, or one of the words that <see cref="JsonWriting"/> has for those that JSON lacks.</summary>
    public double AnyNumber()
    {
        if (element.ValueKind == JsonValueKind.Number && element.TryGetDouble(out double value))
        {
            return value;
        }

        return (element.ValueKind == JsonValueKind.String ? Text() : "") switch
        {
            "Infinity" => double.PositiveInfinity,
            "-Infinity" => double.NegativeInfinity,
            "NaN" => double.NaN,
            _ => throw Fault("a number"),
        };
    }

    public double Finite() => Where(double.IsFinite, "a finite number");

    public double Positive() => Where(value => value is > 0 and <= double.MaxValue, "a finite number above 0");

    public double NotNegative() => Where(value => value is >= 0 and <= double.MaxValue, "finite and not negative");

    public double Share() => Where(value => value is >= 0 and <= 1, "from 0 to 1");

    public double Where(Func<double, bool> isValid, string expected)
    {
        double value = AnyNumber();
        Require(isValid(value), expected);
        return value;
    }

    public void Require(bool isValid, string expected)
    {
        if (!isValid)
        {
            throw Fault(expected);
        }
    }

    private JsonException Fault(string expected) =>
        new($"{(path == "" ? "The content" : $"'{path}'")} must be {expected}.");

    private string PathOf(string name) => path == "" ? name : $"{path}.{name}";
}
