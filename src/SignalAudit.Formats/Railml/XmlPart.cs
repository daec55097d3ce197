using System.Globalization;
using System.Xml;

namespace SignalAudit.Formats;

/// <summary>
/// An XML element with its place in the file. Namespaces are dropped, since real files use any or none.
/// </summary>
internal sealed class XmlPart(string name, Origin origin, KeyValuePair<string, string>[] attributes)
{
    // Nothing within these is read, and they may be large.
    private static readonly string[] Skipped =
    [
        "timetable",
        "rollingstock",
        "metadata",
        "infrastructureVisualizations",
        "visualizations",
    ];

    private List<XmlPart>? children;

    public string Name => name;
    public Origin Origin => origin;
    public string Id => this["id"] ?? "";

    /// <summary>Its id in the plan. Files written by hand leave out ids that nothing refers to.</summary>
    public string PlanId => this["id"] ?? Title ?? name;

    public IReadOnlyList<XmlPart> Children => children ?? [];

    /// <summary>The names of those that hold something.</summary>
    public IEnumerable<string> Attributes =>
        attributes.Where(pair => !string.IsNullOrWhiteSpace(pair.Value)).Select(pair => pair.Key);

    /// <summary>Its name for people: an attribute in railML 2, and a child in railML 3.</summary>
    public string? Title => this["name"] ?? (Child("name") ?? Child("assetName"))?["name"];

    /// <summary>An attribute, trimmed; null if it is missing or empty.</summary>
    public string? this[string attribute] =>
        Array.Find(attributes, pair => pair.Key == attribute).Value?.Trim() is { Length: > 0 } value ? value : null;

    /// <param name="text">The document, from its first "&lt;".</param>
    /// <param name="start">Where that stands in the file.</param>
    public static XmlPart Parse(string text, Origin start)
    {
        Origin At(int line, int column) =>
            start with
            {
                Line = start.Line + Math.Max(line, 1) - 1,
                Column = Math.Max(line <= 1 ? start.Column + column - 1 : column, 1),
            };
        try
        {
            using var reader = XmlReader.Create(new StringReader(text), PlainXml.Settings);
            var (open, count, place) = (new List<XmlPart?>(), 0, (IXmlLineInfo)reader);
            while (reader.Step())
            {
                if (reader.NodeType != XmlNodeType.Element)
                {
                    continue;
                }

                var (depth, origin) = (reader.Depth, At(place.LineNumber, place.LinePosition - 1));
                var part =
                    depth > 0 && (open[depth - 1] is not { } parent || Skipped.Contains(parent.Name)) ? null
                    : (count += 1 + reader.AttributeCount / 16) <= ImportLimits.XmlElements
                        ? new XmlPart(reader.LocalName, origin, AttributesOf(reader))
                    : throw new InputException([
                        origin.Fault(ImportLimits.Over(ImportLimits.XmlElements, "XML elements")),
                    ]);
                open.RemoveRange(depth, open.Count - depth);
                open.Add(part);
                if (depth > 0 && part is not null)
                {
                    (open[depth - 1]!.children ??= []).Add(part);
                }
            }

            return open[0]!;
        }
        catch (XmlException e)
        {
            var doctype = e.Message.Contains("DTD", StringComparison.Ordinal)
                ? text.IndexOf("<!DOCTYPE", StringComparison.Ordinal)
                : -1;
            throw new InputException([
                doctype >= 0
                    ? At(text.AsSpan(0, doctype).Count('\n') + 1, 1)
                        .Fault(
                            "the file has a DOCTYPE, and no DTD or entity is ever read; railML needs none, so remove it"
                        )
                    : At(e.LineNumber, e.LinePosition)
                        .Fault(
                            $"the XML is not well formed: {PlainText.Quote(e.Message.Split(" Line ")[0]).Trim('"')}"
                        ),
            ]);
        }
    }

    public override string ToString() => this["id"] is { } id ? $"{name} {PlainText.Quote(id)}" : name;

    public XmlPart? Child(string child) => children?.Find(part => part.Name == child);

    public IEnumerable<XmlPart> Named(string child) => Children.Where(part => part.Name == child);

    /// <summary>Every element below it that has one of the names, or every one at all.</summary>
    public List<XmlPart> Below(params string[] names)
    {
        List<XmlPart> found = [];
        Collect(found, names);
        return found;
    }

    /// <summary>Null if it is missing; refused if it is no number.</summary>
    public double? Number(string attribute, PlanDraft draft, bool isRequired = false)
    {
        if (
            double.TryParse(this[attribute], NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && Math.Abs(number) <= 1e9
        )
        {
            return Math.Round(number, 9) + 0.0;
        }

        if (isRequired || this[attribute] is not null)
        {
            Refuse(
                draft,
                this[attribute] is { } text
                    ? $"{attribute}={PlainText.Quote(text)} is not a number "
                        + "within a thousand million, written with a decimal point"
                    : $"it has no {attribute}"
            );
        }

        return null;
    }

    /// <summary>One of a list of words, in lower case.</summary>
    public string? Word(string attribute) => this[attribute]?.ToLowerInvariant();

    /// <summary>Null if it is missing; refused if it is none of the words.</summary>
    public string? Choice(string attribute, PlanDraft draft, params string[] words)
    {
        var word = Word(attribute);
        if (word is null || words.Contains(word))
        {
            return word;
        }

        Refuse(draft, $"{attribute}={PlainText.Quote(this[attribute]!)} is none of {string.Join(", ", words)}");
        return null;
    }

    public bool? Flag(string attribute, PlanDraft draft) =>
        Choice(attribute, draft, "true", "false", "1", "0") is { } word ? word is "true" or "1" : null;

    /// <summary>A duration such as PT2M30S, or a bare number of seconds.</summary>
    public double? Seconds(string attribute, PlanDraft draft)
    {
        if (this[attribute] is not { } text || char.IsAsciiDigit(text[0]))
        {
            return Number(attribute, draft);
        }

        try
        {
            return XmlConvert.ToTimeSpan(text).TotalSeconds;
        }
        catch (Exception e) when (e is FormatException or OverflowException)
        {
            Refuse(draft, $"{attribute}={PlainText.Quote(text)} is not a duration such as PT90S");
            return null;
        }
    }

    public void Refuse(PlanDraft draft, string what) => draft.Refuse(origin, $"{this}: {what}");

    public void Warn(PlanDraft draft, string what) => draft.Warn(origin, $"{this}: {what}");

    private static KeyValuePair<string, string>[] AttributesOf(XmlReader reader)
    {
        List<KeyValuePair<string, string>> found = [];
        while (reader.MoveToNextAttribute())
        {
            // An extension's attribute never stands in for railML's own.
            found.Add(new(reader.Name, reader.Value));
        }

        return [.. found];
    }

    private void Collect(List<XmlPart> found, string[] names)
    {
        foreach (var child in Children)
        {
            if (names.Length == 0 || names.Contains(child.Name))
            {
                found.Add(child);
            }

            child.Collect(found, names);
        }
    }
}
