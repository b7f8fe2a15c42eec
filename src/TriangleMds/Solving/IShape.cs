namespace TriangleMds.Solving;

/// <summary>
/// The terms that a <see cref="StressKernel"/> needs. Where they are constants, the compiler drops the others.
/// </summary>
internal interface IShape
{
    int Axes { get; }

    /// <summary>The axes, and any bias.</summary>
    int Unknowns { get; }

    bool HasLimits { get; }

    /// <summary>Whether the noise grows with the length.</summary>
    bool Grows { get; }
}

internal readonly record struct AnyShape(int Axes, int Unknowns, bool HasLimits, bool Grows) : IShape;

internal readonly record struct PlaneShape(bool Grows) : IShape
{
    public int Axes => 2;

    public int Unknowns => 2;

    public bool HasLimits => false;
}

internal readonly record struct SpaceShape(bool Grows) : IShape
{
    public int Axes => 3;

    public int Unknowns => 3;

    public bool HasLimits => false;
}
