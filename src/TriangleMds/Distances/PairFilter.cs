using System.Numerics;
using System.Runtime.CompilerServices;

namespace TriangleMds.Distances;

/// <summary>Tells at a glance of most pairs that a sparse layout lacks them: a Bloom filter for each row.</summary>
/// <remarks>Whoever looks for triangles asks mostly for absent pairs, and each would cost a binary search.</remarks>
internal sealed class PairFilter
{
    // So at most one absent pair in 16 passes, on average.
    private const int MinBitsPerPair = 16;
    private const int BitsPerWord = 64;

    private readonly ulong[] _words;
    private readonly int _wordsPerRow;

    public PairFilter(PairLayout layout)
    {
        double wanted = (double)layout.PairCount / layout.PointCount * MinBitsPerPair / BitsPerWord;
        _wordsPerRow = (int)BitOperations.RoundUpToPowerOf2((uint)wanted + 1);
        _words = new ulong[(long)layout.PointCount * _wordsPerRow];
        for (int i = 0; i < layout.PointCount; i++)
        {
            foreach (int j in layout.SparsePartners(i))
            {
                Word(i, j) |= Bit(j);
            }
        }
    }

    /// <summary>False only if the pair i &lt; j has no slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayHave(int i, int j) => (Word(i, j) & Bit(j)) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Bit(int j) => 1UL << (int)((uint)j % BitsPerWord);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref ulong Word(int i, int j) =>
        ref _words[(i * _wordsPerRow) + ((int)((uint)j / BitsPerWord) & (_wordsPerRow - 1))];
}
