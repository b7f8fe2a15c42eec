using System.Text.RegularExpressions;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace TriangleMds.Tests;

/// <summary>
/// A top-level type of the library, its source folder ("" for the root), and the library's types that its IL names.
/// </summary>
internal sealed record CompiledType(
    string Name,
    string Namespace,
    bool IsPublic,
    string Folder,
    IReadOnlySet<string> Uses
);

/// <summary>
/// Reads the compiled library. Nested types, lambdas and iterators count as part of the type that holds them.
/// </summary>
internal static partial class CompiledTypes
{
    private static readonly string SourceRoot = Path.Combine(DataSets.RepositoryRoot, "src", "TriangleMds");

    /// <summary>The text of each source file, with its folder.</summary>
    public static (string Folder, string Name, string Text)[] Sources { get; } =
    [
        .. from path in Directory.EnumerateFiles(SourceRoot, "*.cs", SearchOption.AllDirectories)
        let steps = Path.GetRelativePath(SourceRoot, path).Split(Path.DirectorySeparatorChar)
        where steps[0] is not ("bin" or "obj")
        select (steps.Length > 1 ? steps[0] : "", steps[^1], File.ReadAllText(path)),
        ("", "AtomicFile.cs", File.ReadAllText(Path.Combine(SourceRoot, "..", "Shared", "AtomicFile.cs"))),
    ];

    public static CompiledType[] Read()
    {
        ILookup<string, string> folders = Sources
            .SelectMany(file =>
                Declaration().Matches(file.Text).Select(match => (Name: match.Groups[1].Value, file.Folder))
            )
            .Distinct()
            .ToLookup(type => type.Name, type => type.Folder);
        using var module = ModuleDefinition.ReadModule(typeof(Tmds).Assembly.Location);
        return
        [
            .. from type in module.Types
            where IsWritten(type)
            let uses = Named(type).SelectMany(Parts).Where(IsWritten).Select(NameOf).ToHashSet()
            select new CompiledType(NameOf(type), type.Namespace, type.IsPublic, folders[NameOf(type)].Single(), uses),
        ];
    }

    private static bool IsWritten(TypeReference type) =>
        type.Namespace.StartsWith("TriangleMds", StringComparison.Ordinal);

    private static string NameOf(TypeReference type) => type.Name.Split('`')[0];

    /// <summary>
    /// The top-level types that make up a reference, such as the element of an array and the arguments of a generic
    /// type.
    /// </summary>
    private static IEnumerable<TypeReference> Parts(TypeReference? type) =>
        type switch
        {
            null or GenericParameter => [],
            GenericInstanceType generic => generic.GenericArguments.Append(generic.ElementType).SelectMany(Parts),
            TypeSpecification wrapper => Parts(wrapper.ElementType),
            { IsNested: true } => Parts(type.DeclaringType),
            _ => [type],
        };

    private static IEnumerable<TypeReference?> Named(TypeDefinition type) =>
        [
            type.BaseType,
            .. type.Interfaces.Select(contract => contract.InterfaceType),
            .. Constraints(type),
            .. Attributes(type),
            .. type.Fields.Select(field => field.FieldType),
            .. type.Methods.SelectMany(method =>
                Signature(method).Concat(Constraints(method)).Concat(Attributes(method))
            ),
            .. type.Methods.Where(method => method.HasBody).SelectMany(method => InBody(method.Body)),
            .. type.NestedTypes.SelectMany(Named),
        ];

    private static IEnumerable<TypeReference> InBody(MethodBody body) =>
        body
            .Instructions.SelectMany(instruction =>
                instruction.Operand switch
                {
                    TypeReference type => [type],
                    FieldReference field => [field.DeclaringType, field.FieldType],
                    MethodReference method => Signature(method),
                    _ => [],
                }
            )
            .Concat(body.Variables.Select(variable => variable.VariableType));

    private static IEnumerable<TypeReference> Signature(MethodReference method) =>
        [
            method.DeclaringType,
            method.ReturnType,
            .. method.Parameters.Select(parameter => parameter.ParameterType),
            .. (method as GenericInstanceMethod)?.GenericArguments ?? [],
        ];

    private static IEnumerable<TypeReference> Constraints(IGenericParameterProvider owner) =>
        owner
            .GenericParameters.SelectMany(parameter => parameter.Constraints)
            .Select(constraint => constraint.ConstraintType);

    private static IEnumerable<TypeReference> Attributes(ICustomAttributeProvider owner) =>
        owner.CustomAttributes.Select(attribute => attribute.AttributeType);

    [GeneratedRegex(
        @"^(?:public|internal) (?:[a-z]+ )*(?:class|struct|record|interface|enum|delegate void) ([A-Z]\w*)",
        RegexOptions.Multiline
    )]
    private static partial Regex Declaration();
}
