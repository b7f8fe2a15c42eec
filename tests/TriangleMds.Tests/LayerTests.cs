using TriangleMds.Model;

namespace TriangleMds.Tests;

/// <summary>
/// Each folder of the library uses only those before it. The option types in the root may be used by all.
/// </summary>
public class LayerTests
{
    private static readonly string[][] Layers =
    [
        ["Numerics"],
        ["Distances"],
        ["Triangles"],
        ["Model"],
        ["Solving"],
        ["Locating"],
        ["Tracking"],
        ["Search"],
        ["Estimation"],
        ["NonEuclidean"],
        ["Methods"],
        ["Diagnostics"],
        ["Results", "Analysis", ""],
    ];
    private static readonly CompiledType[] Types = CompiledTypes.Read();

    [Fact]
    public void Every_folder_has_a_layer() =>
        Types.Select(type => type.Folder).Distinct().Should().BeEquivalentTo(Layers.SelectMany(folders => folders));

    [Fact]
    public void No_type_uses_a_later_layer() => string.Join(", ", Breaches(Types)).Should().BeEmpty();

    /// <summary>A constant leaves no trace in the IL, but its namespace must be named.</summary>
    [Fact]
    public void No_file_names_the_namespace_of_a_later_layer() =>
        string.Join(
                ", ",
                from file in CompiledTypes.Sources
                from later in Layers.Skip(LayerOf(file.Folder) + 1).SelectMany(folders => folders)
                where file.Text.Contains($"using TriangleMds.{later};", StringComparison.Ordinal)
                select $"{file.Name} uses {later}"
            )
            .Should()
            .BeEmpty();

    [Fact]
    public void Internal_types_take_their_folders_namespace_and_public_ones_the_librarys() =>
        string.Join(", ", Misnamed(Types)).Should().BeEmpty();

    [Theory]
    [InlineData("StressSweep", "Search", "Descent uses StressSweep")]
    [InlineData("DistanceMatrix", "Diagnostics", "Links uses DistanceMatrix")]
    [InlineData("Lanes512", "Model", "Simd uses Lanes512")]
    [InlineData("SeededRandom", "Results", "PointSolver uses SeededRandom")]
    public void A_type_that_is_moved_to_a_later_layer_is_caught(string name, string folder, string breach) =>
        Breaches(Moved(name, folder)).Should().Contain(breach);

    [Fact]
    public void A_type_that_is_moved_without_its_namespace_is_caught() =>
        Misnamed(Moved("Cholesky", "Model")).Should().Contain("Cholesky");

    /// <summary>Others ask a distribution for a property. Only the text shows a use of its constants.</summary>
    [Theory]
    [InlineData(nameof(GaussianDistribution))]
    [InlineData(nameof(StudentDistribution))]
    [InlineData(nameof(OneSidedMixture))]
    public void Only_the_model_names_a_concrete_distribution(string name)
    {
        Types.Where(type => type.Uses.Contains(name)).Should().OnlyContain(type => type.Folder == "Model");
        CompiledTypes
            .Sources.Where(file => file.Folder != "Model" && file.Text.Contains(name, StringComparison.Ordinal))
            .Select(file => file.Name)
            .Should()
            .BeEmpty();
    }

    private static CompiledType[] Moved(string name, string folder) =>
        Array.ConvertAll(Types, type => type.Name == name ? type with { Folder = folder } : type);

    private static int LayerOf(string folder) => Array.FindIndex(Layers, folders => folders.Contains(folder));

    private static IEnumerable<string> Breaches(CompiledType[] types) =>
        from user in types
        from used in types
        where
            user.Uses.Contains(used.Name)
            && LayerOf(used.Folder) > LayerOf(user.Folder)
            && (used.Folder != "" || used.Name == nameof(Tmds))
        select $"{user.Name} uses {used.Name}";

    private static IEnumerable<string> Misnamed(CompiledType[] types) =>
        types
            .Where(type =>
                type.Namespace != (type.IsPublic || type.Folder == "" ? "TriangleMds" : $"TriangleMds.{type.Folder}")
            )
            .Select(type => type.Name);
}
