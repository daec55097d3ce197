namespace SignalAudit.Formats;

/// <summary>
/// Puts each kind of element and attribute in a railML file into the ledger, and checks what is referred to.
/// </summary>
internal sealed class KindAccount(Vocabulary words, References references, Layout layout)
{
    private const string Unknown = "the importer does not know what it means";

    // In railML 2 these take their place from the track that holds them.
    private static readonly string[] OnATrack =
    [
        "signal",
        "switch",
        "speedChange",
        "gradientChange",
        "trainDetector",
        "trackCircuitBorder",
    ];

    private readonly HashSet<Term> recorded = [];

    public void Record(XmlPart root) => Visit(root, new Surroundings(null, IsInTrack: false, IsUnchecked: false));

    // Such as signals or signalsIS, or one of these with nothing in it.
    private static bool IsList(XmlPart part)
    {
        var suffix =
            part.Name.EndsWith("IS", StringComparison.Ordinal) || part.Name.EndsWith("IL", StringComparison.Ordinal)
                ? part.Name[^2..]
                : "";
        var plural = part.Name[..^suffix.Length];
        var holdsItems = part.Children.Any(child => child.Name == plural[..^1] + suffix);
        var isEmpty = part.Children.Count == 0 && !part.Attributes.Any();
        return plural.EndsWith('s') && (holdsItems || isEmpty);
    }

    private static bool IsXmlsOwn(string attribute) =>
        attribute.StartsWith("xml", StringComparison.Ordinal)
        || attribute.EndsWith("chemaLocation", StringComparison.Ordinal);

    private void Visit(XmlPart part, Surroundings around)
    {
        var term = words.Element(part, around.Parent);
        if (term is null && IsList(part))
        {
            term = new Term(part.Name, Fate.Used, Term.Contents);
        }

        if (!around.IsInTrack && OnATrack.Contains(part.Name))
        {
            term = new Term(part.Name, Fate.Unread, "it stands in no railML 2 track");
        }

        // What an unchecked element holds is unread with it, and needs no line of its own.
        if (term is null && around.IsUnchecked)
        {
            return;
        }

        term ??= new Term(part.Name, Fate.Unread, Unknown);
        Record(term, InputKind.Element, part);
        if (term.Fate is Fate.Harmless or Fate.Unread)
        {
            return;
        }

        var isUnchecked = around.IsUnchecked || term.Fate == Fate.Unchecked;
        VisitAttributes(part, around.Parent, isUnchecked);
        foreach (var child in part.Children)
        {
            Visit(child, new Surroundings(part, around.IsInTrack || part.Name == "track", isUnchecked));
        }
    }

    private void VisitAttributes(XmlPart part, XmlPart? parent, bool isUnchecked)
    {
        foreach (var attribute in part.Attributes.Where(attribute => !IsXmlsOwn(attribute)))
        {
            var term = words.Attribute(part, attribute);
            if (term is null && isUnchecked)
            {
                continue;
            }

            Record(term ?? new Term($"{part.Name}/@{attribute}", Fate.Unread, Unknown), InputKind.Attribute, part);
            if (term?.Fate == Fate.Used)
            {
                references.Check(part, attribute, parent);
            }
        }
    }

    private void Record(Term term, InputKind kind, XmlPart part)
    {
        if (term.Fate is Fate.Unread or Fate.Unchecked)
        {
            layout.Doubts.LeaveUnread(part, term.Name, term.Text, kind);
        }
        else if (!recorded.Add(term))
        {
            return;
        }
        else if (term.Fate == Fate.Used)
        {
            layout.Draft.Ledger.Used(kind, term.Name, part.Origin, term.Text);
        }
        else
        {
            layout.Draft.Ledger.SetAside(kind, term.Name, part.Origin, term.Text);
        }
    }

    private sealed record Surroundings(XmlPart? Parent, bool IsInTrack, bool IsUnchecked);
}
