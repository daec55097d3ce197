namespace SignalAudit.Reports.Pdf;

/// <summary>Shares the width of a page among a table's columns.</summary>
internal static class ColumnWidths
{
    private const double LongestWord = 120;

    /// <summary>Text this short, such as "not checked" or "MP 12.34", is not broken.</summary>
    private const int ShortText = 14;

    /// <summary>The width at which no word breaks, and the width at which no line does.</summary>
    public static (double Least, double Most) Asked(
        Typesetter type,
        Column column,
        Face heading,
        IEnumerable<(string Text, Face Face, double Inset)> cells,
        double padding
    )
    {
        double Longest(string line, Face face) => line.Split(' ').Max(word => type.Width(word, face));

        // A heading takes two lines at most.
        var words = column.Heading.Split(' ');
        var least = Enumerable
            .Range(0, words.Length)
            .Min(cut =>
                Math.Max(
                    type.Width(string.Join(' ', words[..cut]), heading),
                    type.Width(string.Join(' ', words[cut..]), heading)
                )
            );
        var most = 0.0;
        foreach (var (text, face, inset) in cells)
        {
            foreach (var line in type.Spell(text).Split('\n'))
            {
                var whole = type.Width(line, face) + inset;
                most = Math.Max(most, whole);
                least =
                    whole <= least
                        ? least
                        : Math.Max(
                            least,
                            Math.Min(LongestWord, line.Length <= ShortText ? whole : Longest(line, face))
                        );
            }
        }

        return (
            least + padding,
            Math.Max(most, column.IsNumber ? least : type.Width(column.Heading, heading)) + padding
        );
    }

    public static double[] Share(double width, (double Least, double Most)[] asked)
    {
        if (width - asked.Sum(column => column.Most) is >= 0 and var spare)
        {
            // The first column is often shaded, so it stays narrow. A table of a few columns keeps them together.
            var first = Math.Min(spare / asked.Length, 12);
            var gap = asked.Length > 3 ? (spare - first) / (asked.Length - 1) : first;
            return
            [
                .. asked.Select(
                    (column, i) =>
                        column.Most
                        + (
                            i == 0 ? first
                            : i < asked.Length - 1 ? gap
                            : spare - first - gap * (asked.Length - 2)
                        )
                ),
            ];
        }

        // The widest columns give way first: by wrapping if that is enough, and else by breaking long names.
        var wraps = asked.Sum(column => column.Least) <= width;
        double[] Capped(double cap) =>
            Array.ConvertAll(asked, column =>
                wraps ? Math.Max(column.Least, Math.Min(column.Most, cap)) : Math.Min(column.Least, cap)
            );
        var (low, high) = (0.0, width);
        while (high - low > 0.01)
        {
            var middle = (low + high) / 2;
            (low, high) = Capped(middle).Sum() <= width ? (middle, high) : (low, middle);
        }

        return Capped(low);
    }
}
