using System.Text;
using System.Text.Json;

namespace SignalAudit;

/// <summary>A JSON file as people write it, comments and trailing commas allowed, whose faults can be located.</summary>
internal sealed class JsonSource
{
    private readonly ArraySegment<byte> bytes;

    private JsonSource(SourceText text)
    {
        var index = JsonSyntax.Index(text);
        (Text, bytes, Rows, HasEscapedKeys) = (text, text.Utf8Bytes, index.Rows, index.HasEscapedKeys);
    }

    public SourceText Text { get; }
    public Node Root => new(this, 0);
    public ReadOnlySpan<byte> Bytes => bytes;
    public JsonRow[] Rows { get; }
    public bool HasEscapedKeys { get; }

    /// <summary>Parses and validates against a schema of <see cref="Schemas"/>, or throws <see cref="InputException"/>.</summary>
    public static JsonSource Read(SourceText text, string schema)
    {
        var source = Open(text);
        source.Validate(schema);
        return source;
    }

    /// <summary>
    /// Validates on another core while <paramref name="build"/> reads the values. If the schema finds faults, they are
    /// thrown in place of whatever that gave or threw.
    /// </summary>
    public static T Read<T>(SourceText text, string schema, Func<Node, T> build)
    {
        var source = Open(text);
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

    public SourceLocation Locate(int offset) => Text.Locate(offset, Pointer(TrailTo(offset)));

    public Fault FaultAt(int offset, string message, bool atKey = false)
    {
        var trail = TrailTo(offset);
        var start = atKey && trail is [.., { Key.Length: > 0 } last] ? last.Node.KeyOffset : offset;
        var subject = Describe(atKey ? trail[..^1] : trail);
        return Fault.Over(Text, start, Pointer(trail), subject.Length == 0 ? message : $"{subject}: {message}");
    }

    private static JsonSource Open(SourceText text)
    {
        var source = new JsonSource(text);
        source.RefuseOtherVersions();
        return source;
    }

    private static Step? StepInto(Node parent, int offset)
    {
        Node? holder = null;
        var index = -1;
        foreach (var child in parent.Children)
        {
            if (child.Offset > offset)
            {
                break;
            }

            (holder, index) = (child, index + 1);
        }

        if (holder is not { } node)
        {
            return null;
        }

        return new Step(parent.Kind == JsonValueKind.Object ? Encoding.UTF8.GetString(node.RawKey) : null, index, node);
    }

    private static string Pointer(List<Step> trail) =>
        string.Concat(trail.Select(step => step.Key is null ? $"/{step.Index}" : "/" + JsonPointer.Escape(step.Key)));

    // Such as: signal "4R", locking.release
    private static string Describe(List<Step> trail)
    {
        var element = ElementOf(trail);
        var steps = trail.Skip(element is null ? 0 : 2);
        var parts = steps.Select(step => step.Key is null ? $"[{step.Index}]" : "." + step.Key);
        var path = string.Concat(parts).TrimStart('.');
        if (element is null)
        {
            return path;
        }

        return path.Length == 0 ? element : $"{element}, {path}";
    }

    // Such as: signal "4R". Null unless the trail leads into an item of one of the file's lists, and that has an id.
    private static string? ElementOf(List<Step> trail)
    {
        if (trail is not [{ Key: [.. var kind, 's'] }, { Key: null, Node: { Kind: JsonValueKind.Object } item }, ..])
        {
            return null;
        }

        if (item.Optional("id") is not { Kind: JsonValueKind.String } id || !JsonSyntax.IsText(id.Raw))
        {
            return null;
        }

        return $"{kind} {PlainText.Quote(id.Text)}";
    }

    private void Validate(string schema)
    {
        if (!QuickCheck.IsSound(Root, SchemaForm.Of(schema)))
        {
            SchemaCheck.Run(Root, schema);
        }
    }

    private void RefuseOtherVersions()
    {
        if (Root.Kind != JsonValueKind.Object || Root.Optional("formatVersion") is not { } version)
        {
            return;
        }

        var number = version.Kind == JsonValueKind.Number ? version.Number : 0;
        if (number > 1)
        {
            const string Fix = "this release reads version 1; update SignalAudit";
            throw new InputException([version.Fault($"the file is in format version {version.RawText}, and {Fix}")]);
        }

        if (number != 1)
        {
            throw new InputException([version.Fault("it must be the number 1")]);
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

    /// <summary>A step from an object by a key as it is written, or from a list by an index.</summary>
    private sealed record Step(string? Key, int Index, Node Node);
}

internal static class JsonPointer
{
    public static string Escape(string key) =>
        key.Replace("~", "~0", StringComparison.Ordinal).Replace("/", "~1", StringComparison.Ordinal);
}
