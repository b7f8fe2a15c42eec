using CsCheck;

namespace TriangleMds.Tests;

/// <summary>Checks a property on the same cases in every run. CsCheck's own seed fixes only the first case.</summary>
internal static class SeededCases
{
    private const int DefaultCases = 100;

    public static void Check<T>(this Gen<T> cases, Action<T> property, int count = DefaultCases)
    {
        var random = new PCG(1, 1);
        for (int k = 0; k < count; k++)
        {
            property(cases.Generate(random, null, out _));
        }
    }

    public static void Check<T1, T2>(this Gen<(T1, T2)> cases, Action<T1, T2> property, int count = DefaultCases) =>
        cases.Check(drawn => property(drawn.Item1, drawn.Item2), count);

    public static void Check<T1, T2, T3, T4>(
        this Gen<(T1, T2, T3, T4)> cases,
        Action<T1, T2, T3, T4> property,
        int count = DefaultCases
    ) => cases.Check(drawn => property(drawn.Item1, drawn.Item2, drawn.Item3, drawn.Item4), count);
}
