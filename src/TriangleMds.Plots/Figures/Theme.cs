namespace TriangleMds.Plots;

/// <summary>The colours that all charts share, as #rrggbb.</summary>
internal static class Theme
{
    // Okabe and Ito's blue and vermilion, which colour-blind readers can tell apart.
    public const string Kept = "#0072b2";
    public const string Rejected = "#d55e00";
    public const string Ink = "#1f2933";
    public const string Faint = "#9aa5b1";

    /// <summary>A colour at a fifth of its strength, as #rrggbbaa, to fill an area with.</summary>
    public static string Wash(string colour) => colour + "33";
}
