using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace SignalAudit;

/// <summary>
/// Gives two values the same number exactly when the schema cannot tell them apart, so that NJsonSchema need see only
/// one of each. On the way it finds what NJsonSchema lets through: repeated keys, and numbers and text that are no such thing.
/// </summary>
internal sealed class Shapes(SchemaTerms terms, JsonSource source, FaultList? faults)
{
    private readonly Dictionary<string, int> keys = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int> shapes = new(StringComparer.Ordinal);
    private readonly List<int> signature = [];
    private readonly List<int> scratch = [];
    private char[] buffer = new char[256];

    public int Of(Node value)
    {
        var start = signature.Count;
        Sign(value);
        var shape = Intern(shapes, MemoryMarshal.Cast<int, char>(CollectionsMarshal.AsSpan(signature)[start..]));
        signature.RemoveRange(start, signature.Count - start);
        return shape;
    }

    private static int Intern(Dictionary<string, int> table, ReadOnlySpan<char> text)
    {
        var lookup = table.GetAlternateLookup<ReadOnlySpan<char>>();
        return lookup.TryGetValue(text, out var known) ? known : lookup[text] = table.Count;
    }

    private void Sign(Node value)
    {
        var kind = value.Kind;
        signature.Add(-1 - (int)kind);
        switch (kind)
        {
            case JsonValueKind.Object:
                SignObject(value);
                break;
            case JsonValueKind.Array:
                SignArray(value);
                break;
            case JsonValueKind.String:
                signature.Add(terms.ClassOf(TextOf(value.Raw[1..^1], value)));
                break;
            case JsonValueKind.Number:
                var number = value.Number;
                if (!double.IsFinite(number))
                {
                    faults?.Add(value, "the number is too large to be a figure");
                }

                signature.Add(terms.ClassOf(number));
                break;
        }
    }

    private void SignObject(Node value)
    {
        var start = scratch.Count;
        var many = value.Children.Count > 32 ? new HashSet<int>() : null;
        foreach (var member in value.Children)
        {
            var name = TextOf(member.RawKey, member);
            var key = Intern(keys, name);
            if (many is null ? scratch.IndexOf(key, start) >= 0 : !many.Add(key))
            {
                Repeated(name.ToString(), member);
            }

            scratch.Add(key);
            signature.Add(key);
            Sign(member);
        }

        scratch.RemoveRange(start, scratch.Count - start);
        signature.Add(int.MinValue);
    }

    private void SignArray(Node value)
    {
        var seen = value.Children.Count > 32 ? new HashSet<int>() : null;
        var start = signature.Count;
        foreach (var item in value.Children)
        {
            var shape = Of(item);
            if (seen?.Add(shape) ?? signature.IndexOf(shape, start) < 0)
            {
                signature.Add(shape);
            }
        }

        signature.Add(int.MinValue);
    }

    private void Repeated(string key, Node value) =>
        faults?.Add(() => value.KeyFault($"the key {PlainText.Quote(key)} is repeated; keep only one"));

    private ReadOnlySpan<char> TextOf(ReadOnlySpan<byte> raw, Node near)
    {
        if (!raw.Contains((byte)'\\'))
        {
            buffer = buffer.Length >= raw.Length ? buffer : new char[raw.Length];
            return buffer.AsSpan(0, Encoding.UTF8.GetChars(raw, buffer));
        }

        byte[] quoted = [(byte)'"', .. raw, (byte)'"'];
        if (JsonSyntax.IsText(quoted))
        {
            return JsonSyntax.Unquote(quoted);
        }

        var location = source.Text.Locate(near.Offset);
        throw new InputException(
            source.Text.File,
            location,
            "a \\u escape in the text is half of a character; write the character itself"
        );
    }
}
