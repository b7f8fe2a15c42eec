using System.Globalization;

namespace TriangleMds.IO;

/// <summary>A row of a sheet, whose numbers were stored as numbers.</summary>
/// <param name="line">The row's number.</param>
/// <param name="numbers">Each cell's number, or NaN.</param>
/// <param name="texts">The text of the cells that are not numbers; null if there are none.</param>
internal sealed class SheetRow(int line, double[] numbers, string?[]? texts) : Row(line)
{
    protected override int StoredCount => numbers.Length;

    /// <summary>The cells whose stored text is this.</summary>
    public IEnumerable<Cell> CellsWith(string text) =>
        (texts ?? []).Numbered().Where(cell => cell.Item == text).Select(cell => new Cell(this, cell.Index));

    public override string TextAt(int position) =>
        position >= numbers.Length ? "" : texts?[position] ?? numbers[position].ToString(CultureInfo.InvariantCulture);

    public override bool IsEmptyAt(int position) => position >= numbers.Length || texts?[position] is "";

    public override double PlainNumberAt(int position, char decimalMark) =>
        position < numbers.Length && double.IsFinite(numbers[position]) ? numbers[position] : double.NaN;

    public override bool HasMarkAt(int position) => position < numbers.Length && texts?[position] is { Length: > 0 };

    public override bool MayHaveMarkFrom(int position) => texts is not null;
}
