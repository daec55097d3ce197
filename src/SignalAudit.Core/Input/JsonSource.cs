using System.Runtime.InteropServices;
using System.Text.Json;

namespace SignalAudit;

/// <summary>A JSON file as people write it, comments and trailing commas allowed, whose faults can be located.</summary>
internal sealed class JsonSource : IDisposable
{
    private readonly JsonDocument document;

    private JsonSource(SourceText text)
    {
        Text = text;
        document = JsonSyntax.Parse(text);
    }

    public SourceText Text { get; }
    public Node Root => new(this, document.RootElement);

    /// <summary>Parses and validates against a schema of <see cref="Schemas"/>, or throws <see cref="InputException"/>.</summary>
    public static JsonSource Read(SourceText text, string schema)
    {
        var source = Open(text);
        source.Validate(schema);
        return source;
    }

    /// <summary>
    /// Validates on another core while <paramref name="build"/> reads the values. If the schema finds faults, they are thrown in
    /// place of whatever that gave or threw.
    /// </summary>
    public static T Read<T>(SourceText text, string schema, Func<Node, T> build)
    {
        using var source = Open(text);
        var check = Task.Run(() => source.Validate(schema));
        try
        {
            return build(source.Root);
        }
        finally
        {
            check.GetAwaiter().GetResult();
        }
    }

    /// <summary>Parses a file that ships with the tool, and that its tests validate.</summary>
    public static JsonSource Trusted(SourceText text) => new(text);

    public void Dispose() => document.Dispose();

    public int OffsetOf(ReadOnlySpan<byte> raw)
    {
        _ = Text.Bytes.Span.Overlaps(raw, out var offset);
        return offset;
    }

    public SourceLocation Locate(int offset) => Text.Locate(offset, Pointer(TrailTo(offset)));

    public Fault FaultAt(int offset, string message, bool atKey = false)
    {
        var trail = TrailTo(offset);
        var start = atKey && trail.Count > 0 ? trail[^1].KeyOffset : offset;
        var subject = Describe(atKey ? trail[..^1] : trail);
        return Fault.Over(Text, start, Pointer(trail), subject.Length == 0 ? message : $"{subject}: {message}");
    }

    private static JsonSource Open(SourceText text)
    {
        var source = new JsonSource(text);
        source.RefuseOtherVersions();
        return source;
    }

    private void Validate(string schema)
    {
        if (!QuickCheck.IsSound(document.RootElement, SchemaForm.Of(schema)))
        {
            SchemaCheck.Run(Root, schema);
        }
    }

    private void RefuseOtherVersions()
    {
        if (
            Root.Kind == JsonValueKind.Object
            && Root.Optional("formatVersion") is { } version
            && !(version.Kind == JsonValueKind.Number && version.Number == 1)
        )
        {
            throw new InputException([
                version.Fault(
                    version.Kind == JsonValueKind.Number && version.Number > 1
                        ? $"the file is in format version {version.Json.GetRawText()}, and this release reads version 1; update SignalAudit"
                        : "it must be the number 1"
                ),
            ]);
        }
    }

    private List<Step> TrailTo(int offset)
    {
        List<Step> trail = [];
        for (var node = Root; node.Offset != offset && StepInto(node, offset) is { } step; node = step.Node)
        {
            trail.Add(step);
        }

        return trail;
    }

    private Step? StepInto(Node parent, int offset)
    {
        Step? last = null;
        if (parent.Kind == JsonValueKind.Object)
        {
            foreach (
                var member in parent
                    .Json.EnumerateObject()
                    .TakeWhile(member => new Node(this, member.Value).Offset <= offset)
            )
            {
                var key = JsonMarshal.GetRawUtf8PropertyName(member);
                var value = new Node(this, member.Value);
                last = new Step(
                    System.Text.Encoding.UTF8.GetString(key),
                    0,
                    value,
                    key.IsEmpty ? value.Offset : OffsetOf(key) - 1
                );
            }
        }
        else if (parent.Kind == JsonValueKind.Array)
        {
            foreach (
                var item in parent
                    .Json.EnumerateArray()
                    .Select(item => new Node(this, item))
                    .TakeWhile(item => item.Offset <= offset)
            )
            {
                last = new Step(null, last?.Index + 1 ?? 0, item, item.Offset);
            }
        }

        return last;
    }

    private static string Pointer(List<Step> trail) =>
        string.Concat(trail.Select(step => step.Key is null ? $"/{step.Index}" : "/" + JsonPointer.Escape(step.Key)));

    // Such as: signal "4R", locking.release
    private static string Describe(List<Step> trail)
    {
        var element =
            trail is [{ Key: [.. var kind, 's'] }, { Key: null, Node: { Kind: JsonValueKind.Object } node }, ..]
            && node.Optional("id") is { Kind: JsonValueKind.String } id
            && JsonSyntax.IsText(id.Json)
                ? $"{kind} {PlainText.Quote(id.Text)}"
                : null;
        var path = string.Concat(
                trail
                    .Skip(element is null ? 0 : 2)
                    .Select(step => step.Key is null ? $"[{step.Index}]" : "." + step.Key)
            )
            .TrimStart('.');
        return element is null ? path
            : path.Length == 0 ? element
            : $"{element}, {path}";
    }

    private readonly record struct Step(string? Key, int Index, Node Node, int KeyOffset);
}

internal static class JsonPointer
{
    public static string Escape(string key) =>
        key.Replace("~", "~0", StringComparison.Ordinal).Replace("/", "~1", StringComparison.Ordinal);
}
