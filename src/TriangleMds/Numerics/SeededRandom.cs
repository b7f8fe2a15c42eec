namespace TriangleMds.Numerics;

/// <summary>
/// The SplitMix64 generator (Steele, Lea and Flood 2014). It costs nothing to create, so each piece of parallel work
/// gets a stream of its own and results do not depend on the number of threads.
/// </summary>
internal struct SeededRandom(int seed, long stream = 0)
{
    private ulong _state = Mix(Mix((ulong)seed) + (ulong)stream);

    /// <summary>Uniform in 0 to <paramref name="bound"/> - 1.</summary>
    public int Next(int bound) => (int)Math.BigMul(NextBits(), (ulong)bound, out _);

    /// <summary>Uniform in [0, 1).</summary>
    public double NextDouble() => (NextBits() >> 11) * (1.0 / (1UL << 53));

    /// <summary>Standard normal, by Box and Muller's transform.</summary>
    public double NextNormal() => Math.Sqrt(-2 * Math.Log(1 - NextDouble())) * Math.Cos(Math.Tau * NextDouble());

    /// <summary>Fills with values uniform in [-1, 1).</summary>
    public void Fill(Span<double> values)
    {
        foreach (ref double value in values)
        {
            value = (2 * NextDouble()) - 1;
        }
    }

    /// <summary>Moves a uniform sample of <paramref name="count"/> items, in random order, to the front.</summary>
    public void ShuffleFront(Span<int> items, int count)
    {
        for (int k = 0; k < count; k++)
        {
            int other = k + Next(items.Length - k);
            (items[k], items[other]) = (items[other], items[k]);
        }
    }

    /// <summary>A hash in which every bit depends on every bit given.</summary>
    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    private ulong NextBits()
    {
        _state += 0x9E3779B97F4A7C15;
        return Mix(_state);
    }
}
