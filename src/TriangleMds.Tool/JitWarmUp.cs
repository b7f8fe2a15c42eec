namespace TriangleMds.Tool;

/// <summary>
/// Fits a toy table on a spare core while the arguments and the file are read, so that the real fit finds its code
/// compiled.
/// </summary>
/// <remarks>
/// Vector code and much generic code cannot be precompiled for an unknown processor. On a small file, preparing them is
/// most of the run.
/// </remarks>
internal static class JitWarmUp
{
    private const int Columns = 4;
    private const int Points = 12;

    /// <summary>
    /// Whether the arguments, which are not parsed yet, ask for a map and set no limit on the threads.
    /// </summary>
    public static bool IsUseful(string[] args, int cores) =>
        cores > 1
        && args is ["embed", _, ..]
        && !Array.Exists(args, word => word.StartsWith("--threads", StringComparison.Ordinal));

    /// <summary>Nothing waits for it: the process ends when the real work does.</summary>
    public static void Start() =>
        Task.Factory.StartNew(Run, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>City-block distances with one wrong value. Like most small tables, they fit no plane exactly.</summary>
    public static string Run()
    {
        double[,] distances = new double[Points, Points];
        for (int i = 0; i < Points; i++)
        {
            for (int j = 0; j < Points; j++)
            {
                distances[i, j] = Math.Abs((i % Columns) - (j % Columns)) + Math.Abs((i / Columns) - (j / Columns));
            }
        }

        distances[0, 1] = distances[1, 0] = Points;
        return Tmds.Embed(distances, 2, new TmdsOptions { MaxThreads = 1 }).ToString();
    }
}
