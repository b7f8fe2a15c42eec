#nullable enable
using System.IO;
using System.Linq;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Build.Framework;

/// <summary>A build task that writes each C# block of the manual as a method of its page's class.</summary>
public sealed class ExtractExamples : Microsoft.Build.Utilities.Task
{
    // Directives cannot stand in a method, and the report needs .NET 10.
    private const string SkippedLines = @"^(using [\w.]+;|HtmlReport\.).*";

    /// <summary>Markdown files. The metadata "Class" names the class that declares their inputs.</summary>
    [Required]
    public ITaskItem[] Pages { get; set; } = [];

    [Required]
    public string OutputFile { get; set; } = "";

    public override bool Execute()
    {
        var source = new StringBuilder("#nullable enable\nnamespace TriangleMds.Docs;\n");
        foreach (ITaskItem page in Pages)
        {
            AppendPage(source, page.GetMetadata("FullPath"), page.GetMetadata("Class"));
        }

        File.WriteAllText(OutputFile, source.ToString());
        return !Log.HasLoggedErrors;
    }

    private void AppendPage(StringBuilder source, string path, string className)
    {
        string text = File.ReadAllText(path);
        string pageName = Path.GetFileNameWithoutExtension(path).Replace('-', '_');
        MatchCollection blocks = Regex.Matches(text, "```csharp(.*?)```", RegexOptions.Singleline);
        if (blocks.Count == 0)
        {
            Log.LogError($"{path} has no C# block.");
        }

        source.AppendLine($"internal abstract partial class {className} {{");
        foreach (Match block in blocks)
        {
            // With the directive, the compiler reports an error at its line of the page.
            int line = 1 + text.Take(block.Index).Count(character => character == '\n');
            source.AppendLine($"public void {pageName}_{line}() {{");
            source.AppendLine($"#line {line} \"{path}\"");
            source.AppendLine(Regex.Replace(block.Groups[1].Value, SkippedLines, "", RegexOptions.Multiline));
            source.AppendLine("}");
        }

        source.AppendLine("}");
    }
}
