namespace TriangleMds.Analysis;

/// <summary>Points sorted into classes, which are numbered from 0 and none of which is empty.</summary>
internal sealed class Partition
{
    private readonly int[] _classOf;
    private readonly int[][] _members;

    // Each point's place among the members of its class.
    private readonly int[] _ranks;

    public Partition(int[] classOf)
    {
        _classOf = classOf;
        _ranks = new int[classOf.Length];
        int[] sizes = new int[classOf.Length == 0 ? 0 : classOf.Max() + 1];
        for (int point = 0; point < classOf.Length; point++)
        {
            _ranks[point] = sizes[classOf[point]]++;
        }

        _members = Array.ConvertAll(sizes, size => new int[size]);
        for (int point = 0; point < classOf.Length; point++)
        {
            _members[classOf[point]][_ranks[point]] = point;
        }
    }

    public int ClassCount => _members.Length;

    public int ClassOf(int point) => _classOf[point];

    /// <summary>In rising order.</summary>
    public int[] Members(int group) => _members[group];

    public int SizeOf(int group) => _members[group].Length;

    /// <summary>The later points of a point's class, in rising order.</summary>
    public ReadOnlySpan<int> MembersAfter(int point) => _members[_classOf[point]].AsSpan(_ranks[point] + 1);

    /// <summary>Point i takes the class of point order[i].</summary>
    public Partition Permuted(int[] order) => new(Array.ConvertAll(order, ClassOf));
}
