using TriangleMds.Results;

namespace TriangleMds;

public sealed partial class TmdsResult
{
    /// <summary>
    /// The summary as a piece of HTML for a notebook or a page: the size, the stress, the warnings and the worst
    /// outliers. It has no script, and labels are escaped.
    /// </summary>
    public string ToHtml() => NotebookSummary.Render(this);
}
