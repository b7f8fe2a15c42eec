namespace TriangleMds.IO;

/// <summary>
/// How much more one file may grow as it is unpacked. A few kilobytes can claim terabytes, so sizes are counted before
/// they are stored.
/// </summary>
internal sealed class UnpackBudget
{
    // Ten thousand points as text, and about a second of counting before a refusal.
    public const int Limit = 1_000_000_000;

    // A row's own objects take about this much, however few cells it has.
    private const int BytesPerRow = 100;

    private const int CountingBufferSize = 1 << 16;

    private double _spent;

    public void Spend(double bytes)
    {
        _spent += bytes;
        if (_spent > Limit)
        {
            throw new DataFileException(
                "Unpacked, the file is larger than 1 GB, the limit for compressed files. "
                    + "Unpack it first, or save the table as text or .npy."
            );
        }
    }

    public void SpendOnCells(double rows, double columns) => Spend(rows * (BytesPerRow + (columns * sizeof(double))));

    /// <summary>Reads a stream of unknown length twice: once to measure it, and once to keep it.</summary>
    public byte[] Unpack(Func<Stream> open)
    {
        int length = 0;
        using (Stream trial = open())
        {
            byte[] buffer = new byte[CountingBufferSize];
            for (int count = trial.Read(buffer); count > 0; count = trial.Read(buffer))
            {
                Spend(count);
                length += count;
            }
        }

        using Stream stream = open();
        byte[] bytes = GC.AllocateUninitializedArray<byte>(length);
        stream.ReadExactly(bytes);
        return bytes;
    }
}
