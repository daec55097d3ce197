using System.Runtime.InteropServices;
using System.Text.Json;

namespace SignalAudit;

/// <summary>A JSON value that knows where it is written. Its type is the schema's to check first.</summary>
internal readonly record struct Node(JsonSource Source, JsonElement Json)
{
    public JsonValueKind Kind => Json.ValueKind;
    public string Text => Json.GetString()!;
    public double Number => JsonNumber.Of(Json);
    public int Offset => Source.OffsetOf(JsonMarshal.GetRawUtf8Value(Json));
    public SourceLocation Location => Source.Locate(Offset);

    public Node this[string key] => new(Source, Json.GetProperty(key));

    public Node? Optional(string key) => Json.TryGetProperty(key, out var value) ? new Node(Source, value) : null;

    public bool Flag(string key) => Optional(key)?.Kind == JsonValueKind.True;

    /// <summary>The items of the list at <paramref name="key"/>; none if it is left out.</summary>
    public Node[] List(string key) => Optional(key)?.Items() ?? [];

    public Node[] Items()
    {
        var items = new Node[Json.GetArrayLength()];
        var i = 0;
        foreach (var item in Json.EnumerateArray())
        {
            items[i++] = new Node(Source, item);
        }

        return items;
    }

    public IEnumerable<(string Key, Node Value)> Members()
    {
        var source = Source;
        return Json.EnumerateObject().Select(member => (member.Name, new Node(source, member.Value)));
    }

    /// <summary>The enum member that a schema word such as "curved-30" stands for.</summary>
    public T Choice<T>()
        where T : struct, Enum => EnumWords<T>.Parse(Text);

    public Fault Fault(string message) => Source.FaultAt(Offset, message);

    /// <summary>A fault that points at the key of this value.</summary>
    public Fault KeyFault(string message) => Source.FaultAt(Offset, message, atKey: true);
}
