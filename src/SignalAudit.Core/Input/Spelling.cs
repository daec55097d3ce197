namespace SignalAudit;

/// <summary>Finds the word that a user probably meant.</summary>
internal static class Spelling
{
    private const int MostChoicesListed = 12;

    /// <summary>The end of a message: "; did you mean…", the choices if they are few, or nothing.</summary>
    public static string Hint(string word, IEnumerable<string> choices)
    {
        var all = choices as IReadOnlyCollection<string> ?? [.. choices];
        return Nearest(word, all) is { } near ? $"; did you mean {PlainText.Quote(near)}?"
            : all.Count is > 0 and <= MostChoicesListed ? $"; use one of: {string.Join(", ", all)}"
            : "";
    }

    public static string? Nearest(string word, IEnumerable<string> choices)
    {
        var typed = word.Trim().ToUpperInvariant();
        var (best, least) = ((string?)null, Math.Clamp(typed.Length / 3, 1, 3) + 1);
        foreach (
            var choice in choices.Where(choice => typed.Length <= 80 && Math.Abs(choice.Length - typed.Length) < 4)
        )
        {
            var distance = Distance(typed, choice.ToUpperInvariant());
            if (distance < least && (distance < typed.Length || distance == 0))
            {
                (best, least) = (choice, distance);
            }
        }

        return best;
    }

    // Edit distance, with two swapped letters counting as one slip.
    public static int Distance(string a, string b)
    {
        var d = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                d[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(d[i - 1, j], d[i, j - 1]) + 1,
                            d[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    d[i, j] = Math.Min(d[i, j], d[i - 2, j - 2] + 1);
                }
            }
        }

        return d[a.Length, b.Length];
    }
}
