namespace TriangleMds.Tool;

/// <summary>A fault in the arguments or the files, already worded for the person at the terminal.</summary>
internal sealed class UsageException(string message) : Exception(message);
