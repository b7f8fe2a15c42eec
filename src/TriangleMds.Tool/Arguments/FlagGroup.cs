using System.CommandLine;

namespace TriangleMds.Tool;

/// <summary>Flags that stand under one heading in the help. A command takes the flags of its groups.</summary>
internal sealed record FlagGroup(string Heading, params Option[] Flags);
