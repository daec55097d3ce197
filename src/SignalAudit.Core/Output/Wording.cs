using System.Globalization;

namespace SignalAudit;

/// <summary>Counts, lists and bare figures, as messages give them.</summary>
internal static class Wording
{
    private const int MostNamed = 8;

    /// <summary>Such as: 1 error, 2 errors.</summary>
    public static string Count(int count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    public static string Few(IEnumerable<string> names)
    {
        List<string> all = [.. names.Distinct()];
        return string.Join(", ", all.Take(MostNamed))
            + (all.Count > MostNamed ? $" and {all.Count - MostNamed} more" : "");
    }

    public static string Digits(double number) => (number + 0.0).ToString("0.#########", CultureInfo.InvariantCulture);
}
