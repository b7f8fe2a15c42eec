using System.Diagnostics.CodeAnalysis;

namespace TriangleMds.Results;

/// <summary>
/// Tells a .NET notebook how to show a type. The notebook matches this attribute and its members by name, so no package
/// is needed.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class TypeFormatterSourceAttribute(
    [DynamicallyAccessedMembers(TypeFormatterSourceAttribute.CalledByName)] Type formatterSourceType
) : Attribute
{
    private const DynamicallyAccessedMemberTypes CalledByName =
        DynamicallyAccessedMemberTypes.PublicParameterlessConstructor
        | DynamicallyAccessedMemberTypes.PublicMethods
        | DynamicallyAccessedMemberTypes.PublicProperties;

    public Type FormatterSourceType { get; } = formatterSourceType;

    public string[] PreferredMimeTypes { get; } = ["text/html"];
}
