namespace SignalAudit.Formats;

/// <summary>
/// What becomes of each kind of element and attribute in one version of railML. Whatever is not listed is unread.
/// A name may be narrowed by its parent's, as signal/speed is. An attribute is signal/@pos, or @code on any element.
/// </summary>
internal sealed class Vocabulary
{
    private readonly Dictionary<string, Term> terms = [];

    public Term? Element(XmlPart part, XmlPart? parent) => Find($"{parent?.Name}/{part.Name}") ?? Find(part.Name);

    public Term? Attribute(XmlPart part, string attribute) =>
        Find($"{part.Name}/@{attribute}") ?? Find($"@{attribute}");

    /// <summary>Elements that feed a key, and their attributes that do: "pos:at" feeds "at" within that key.</summary>
    public Vocabulary Used(string key, string elements, string attributes = "")
    {
        Add(Fate.Used, key, elements);
        foreach (var element in Names(elements))
        {
            Attributes(key, element.Split('/')[^1], attributes);
        }

        return this;
    }

    /// <summary>Attributes that feed a key, whatever becomes of their element.</summary>
    public Vocabulary Attributes(string key, string element, string attributes)
    {
        foreach (var pair in Names(attributes).Select(attribute => attribute.Split(':')))
        {
            var name = element.Length == 0 ? $"@{pair[0]}" : $"{element}/@{pair[0]}";
            Add(Fate.Used, pair.Length > 1 ? $"{key}.{pair[1]}" : key, name);
        }

        return this;
    }

    /// <summary>Elements that only hold others. A list named for its items, as signals is, needs no entry.</summary>
    public Vocabulary Frames(string names) => Add(Fate.Used, Term.Contents, names);

    /// <summary>What can change no result. An element takes all that it holds with it.</summary>
    public Vocabulary Harmless(string why, string names) => Add(Fate.Harmless, why, names);

    /// <summary>Elements that matter, and that no rule checks. They take with them all that is not listed.</summary>
    public Vocabulary Unchecked(string why, string names) => Add(Fate.Unchecked, why, names);

    /// <summary>What would change a result, even within an element that the user sets aside.</summary>
    public Vocabulary Unread(string why, string names) => Add(Fate.Unread, why, names);

    private static string[] Names(string names) =>
        names.Split([' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries);

    private Term? Find(string name) => terms.GetValueOrDefault(name);

    private Vocabulary Add(Fate fate, string text, string names)
    {
        foreach (var name in Names(names))
        {
            terms.Add(name, new Term(name, fate, text));
        }

        return this;
    }
}

internal enum Fate
{
    Used,
    Harmless,
    Unchecked,
    Unread,
}

/// <param name="Name">As the ledger and the Columns table have it.</param>
/// <param name="Fate">What becomes of it.</param>
/// <param name="Text">The key that it feeds, or why it feeds none.</param>
internal sealed record Term(string Name, Fate Fate, string Text)
{
    public const string Contents = "what it holds";
}
