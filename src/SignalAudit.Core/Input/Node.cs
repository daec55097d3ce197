using System.Buffers.Text;
using System.Text;
using System.Text.Json;

namespace SignalAudit;

/// <summary>A JSON value that knows where it is written. Its type is the schema's to check first.</summary>
/// <param name="Source">The file.</param>
/// <param name="Index">Its row in the file's <see cref="JsonIndex"/>.</param>
internal readonly record struct Node(JsonSource Source, int Index)
{
    public JsonValueKind Kind =>
        (char)Source.Bytes[Offset] switch
        {
            '{' => JsonValueKind.Object,
            '[' => JsonValueKind.Array,
            '"' => JsonValueKind.String,
            't' => JsonValueKind.True,
            'f' => JsonValueKind.False,
            'n' => JsonValueKind.Null,
            _ => JsonValueKind.Number,
        };

    public string Text => JsonSyntax.Unquote(As(JsonValueKind.String).Raw);

    public double Number
    {
        get
        {
            // Most figures are whole, and parse several times faster as integers. But -0 would lose its sign.
            var digits = As(JsonValueKind.Number).Raw;
            if (digits[0] != '-' && Utf8Parser.TryParse(digits, out int whole, out var used) && used == digits.Length)
            {
                return whole;
            }

            return Utf8Parser.TryParse(digits, out double number, out _) ? number : double.NaN;
        }
    }

    /// <summary>The value as it is written, with its quotes or brackets.</summary>
    public ReadOnlySpan<byte> Raw => Source.Bytes[Offset..Row.End];

    public string RawText => Encoding.UTF8.GetString(Raw);

    /// <summary>A copy of the value, which does not keep the file in memory.</summary>
    public JsonElement Json => JsonElement.Parse(Raw, JsonSyntax.DocumentOptions);

    /// <summary>The key of a member of an object.</summary>
    public string Key => JsonSyntax.Unquote(QuotedKey);

    /// <summary>The same as it is written, without its quotes.</summary>
    public ReadOnlySpan<byte> RawKey => Source.Bytes.Slice(Row.KeyStart, Row.KeyLength);

    public int KeyOffset => Row.KeyStart - 1;
    public int Offset => Row.Start;
    public SourceLocation Location => Source.Locate(Offset);

    /// <summary>The items of a list, or the values of an object.</summary>
    public NodeChildren Children => new(this);

    public bool HasChildren => Row.Next > Index + 1;

    private ref JsonRow Row => ref Source.Rows[Index];
    private ReadOnlySpan<byte> QuotedKey => Source.Bytes.Slice(KeyOffset, Row.KeyLength + 2);

    public Node this[string key] => Optional(key) ?? throw new KeyNotFoundException($"There is no key {key}.");

    /// <summary>The value at a key; the last, if the key is repeated.</summary>
    public Node? Optional(string key)
    {
        var isSpeltAsBytes = !Source.HasEscapedKeys && Ascii.IsValid(key);
        Node? found = null;
        foreach (var member in As(JsonValueKind.Object).Children)
        {
            if (isSpeltAsBytes ? member.HasAsciiKey(key) : member.Key == key)
            {
                found = member;
            }
        }

        return found;
    }

    public bool Flag(string key) => Optional(key)?.Kind == JsonValueKind.True;

    /// <summary>The items of the list at <paramref name="key"/>; none if it is left out.</summary>
    public Node[] List(string key) => Optional(key)?.Items() ?? [];

    public Node[] Items()
    {
        var items = new Node[As(JsonValueKind.Array).Children.Count];
        var i = 0;
        foreach (var item in Children)
        {
            items[i++] = item;
        }

        return items;
    }

    public IEnumerable<(string Key, Node Value)> Members()
    {
        foreach (var member in As(JsonValueKind.Object).Children)
        {
            yield return (member.Key, member);
        }
    }

    /// <summary>The enum member that a schema word such as "curved-30" stands for.</summary>
    public T Choice<T>()
        where T : struct, Enum => EnumWords<T>.Parse(Text);

    public Fault Fault(string message) => Source.FaultAt(Offset, message);

    /// <summary>A fault that points at the key of this value.</summary>
    public Fault KeyFault(string message) => Source.FaultAt(Offset, message, atKey: true);

    public override string ToString() => RawText;

    private bool HasAsciiKey(string key) => Row.KeyLength == key.Length && Ascii.Equals(RawKey, key);

    private Node As(JsonValueKind kind) =>
        Kind == kind ? this : throw new InvalidOperationException("The value is of another type than was asked for.");
}

/// <summary>A foreach over what a list or an object holds, which allocates nothing.</summary>
internal struct NodeChildren(Node parent)
{
    private readonly int end = parent.Source.Rows[parent.Index].Next;
    private int next = parent.Index + 1;
    private int current;

    public readonly Node Current => new(parent.Source, current);

    public readonly int Count
    {
        get
        {
            var count = 0;
            foreach (var _ in this)
            {
                count++;
            }

            return count;
        }
    }

    public readonly NodeChildren GetEnumerator() => this;

    public bool MoveNext()
    {
        if (next == end)
        {
            return false;
        }

        current = next;
        next = parent.Source.Rows[current].Next;
        return true;
    }
}
