using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Plots;

namespace TriangleMds.Tool;

/// <summary>What tmds embed finds out and says about the classes and variables of a finished map.</summary>
internal sealed class Ordination
{
    // Enough to show what drives the map; the rest are in the file.
    private const int ArrowsListed = 3;

    private readonly ArrowsResult? _arrows;
    private readonly bool _isGeodesic;

    public Ordination(EmbedRequest request, Embedding embedding, Terminal terminal, CancellationToken cancellation)
    {
        PermutationOptions options = request.Ordination.Permutations;
        _isGeodesic = request.IsGeodesic;
        if (embedding.Classes is { } classes)
        {
            terminal.Show(1, "Comparing the classes");
            Groups = Compare(embedding, classes, options, cancellation);
        }

        if (embedding.Variables is { } variables)
        {
            terminal.Show(1, "Fitting the variables");
            Matrix<double> values = Matrix<double>.Build.DenseOfRowArrays(variables.Rows);
            _arrows = TriangleMds.Arrows.Fit(embedding.Coordinates, values, variables.Names, options, cancellation);
        }

        Figure = request.Ordination.Figure with { Arrows = Arrows ?? [] };
    }

    /// <summary>Null without --classes.</summary>
    public GroupComparison? Groups { get; }

    /// <summary>In the frame of the coordinates. Null without --variables.</summary>
    public IReadOnlyList<Arrow>? Arrows => _arrows?.Arrows;

    public MapOptions Figure { get; }

    public void Say(Terminal terminal)
    {
        foreach (string line in Groups?.Summary() ?? [])
        {
            terminal.Say(line);
        }

        if (_isGeodesic && Groups?.Permanova is not null)
        {
            terminal.Say("The tests use the distances as they were measured, and not the geodesic ones.");
        }

        if (Arrows is [_, ..] arrows)
        {
            terminal.Say(Invariant($"Fitted {arrows.Count:N0} variable(s). The strongest:"));
            foreach (Arrow arrow in arrows.OrderByDescending(arrow => arrow.RSquared).Take(ArrowsListed))
            {
                terminal.Say($"  {arrow}");
            }
        }

        foreach (string warning in (Groups?.Warnings ?? []).Concat(_arrows?.Warnings ?? []))
        {
            terminal.Warn(warning);
        }
    }

    /// <summary>Geodesic distances are made to part the classes, and so cannot test them.</summary>
    private GroupComparison Compare(
        Embedding embedding,
        IReadOnlyList<string> classes,
        PermutationOptions options,
        CancellationToken cancellation
    )
    {
        if (!_isGeodesic && embedding.Result is { } result)
        {
            return TriangleMds.Groups.Compare(result, classes, options, cancellation);
        }

        return embedding.Measured.CountMissingPairs() == 0
            ? TriangleMds.Groups.Compare(embedding.Measured, classes, options, cancellation)
            : TriangleMds.Groups.NotCompared(
                "some distances are missing, and only a map without --geodesic fills them"
            );
    }
}
