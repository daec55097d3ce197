using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace SignalAudit.Core.Tests.Proof;

/// <summary>Corrupts a JSON file as a slip of the hand, a bad export or a broken copy might. Most changes keep to the schema, so that they reach the rules.</summary>
internal static class Mutations
{
    private static readonly double[] Figures =
    [
        0,
        1e-300,
        1e-7,
        1e-5,
        0.1,
        0.1,
        1,
        1,
        15,
        99.9,
        100,
        1000,
        86_400,
        100_000,
        1e7,
        1e9,
        1e19,
        1e308,
        -1,
        -4,
        -100,
        -1e9,
    ];

    private static readonly string[] Words =
    [
        "",
        " ",
        "*",
        "\0",
        "\n",
        "é🚂",
        "a/b~c",
        new('x', 5000),
        "1+",
        "0+00",
        "MP 1e400",
        "MP -0",
        "km 99999999999999999999",
        "NaN",
        "0 ft",
        "1e30 ft",
        "-5 s",
        "0.0000001 mph",
        "99999999999999999999 mph",
        "0000-00-00",
        "9999-12-31",
        "metric",
        "milepost",
        "station",
        "norac",
        "csx",
        "cror",
        "bnsf",
        "neutral",
        "distant",
        "dwarf",
        "hand",
        "none",
        "stop",
        "restricting",
        "fixed-approach",
        "four-aspect",
        "prr",
        "off",
    ];

    private static readonly string[] Values =
    [
        "null",
        "true",
        "[]",
        "{}",
        "[[]]",
        "[{}]",
        "[null]",
        "0",
        "\"1\"",
        "{\"*\": \"stop\"}",
        "{\"\": 1}",
    ];

    private static readonly string[] Scraps =
    [
        "{",
        "}",
        "[",
        "]",
        ",",
        ":",
        "\"",
        "\\",
        "\\ud800",
        "\\u0000",
        "/*",
        "//",
        "\r",
        "\0",
        "\uFEFF",
        "e999",
        "-",
        ".",
        "NaN",
        "99999999999999999999999",
    ];

    public static byte[] Of(JsonObject sound, Dice dice)
    {
        var tree = sound.With(copy => dice.Several(1, 3, _ => Change(copy, dice)));
        var bytes = Encoding.UTF8.GetBytes(dice.Chance(85) ? tree.ToJsonString() : PlanJson.Write(sound));
        var (at, run) = (dice.Between(0, bytes.Length - 1), dice.Between(1, 40));
        return dice.Between(0, 39) switch
        {
            0 => bytes[..at],
            1 => [.. bytes[..at], .. bytes.Skip(at + run)],
            2 => [.. bytes.Take(at + run), .. bytes[at..]],
            3 => [.. bytes[..at], (byte)dice.Between(0, 255), .. bytes[(at + 1)..]],
            < 8 => [.. bytes[..at], .. Encoding.UTF8.GetBytes(dice.OneOf(Scraps)), .. bytes[at..]],
            _ => bytes,
        };
    }

    private static JsonNode Change(JsonObject root, Dice dice)
    {
        // Each key is as likely as another, or the long lists would take nearly every change.
        var alike = dice.OneOf(root.Nodes().Skip(1).GroupBy(KeyOf).ToList()).ToList();
        var node = dice.OneOf(alike);
        var (choice, kind) = (dice.Between(0, 19), node.GetValueKind());
        var changed = (choice, kind) switch
        {
            (0, _) => JsonNode.Parse(dice.OneOf(Values)),
            ( < 6, _) => dice.OneOf(alike).DeepClone(),
            ( < 12, JsonValueKind.Number) => dice.OneOf(Figures),
            ( < 17, JsonValueKind.Number) => Math.Clamp(
                double.Parse(node.ToJsonString(), null) * dice.OneOf(-1, 1e-6, 0.01, 0.5, 0.999999, 2, 10),
                -1e308,
                1e308
            ),
            ( < 11, JsonValueKind.String) => dice.OneOf(Words),
            ( < 17, JsonValueKind.String) => dice.OneOf(alike).DeepClone(),
            _ => null,
        };

        if (changed is not null || choice == 0)
        {
            node.ReplaceWith(changed);
        }
        else if (node.Parent is JsonArray list)
        {
            list.Remove(node);
            Array.ForEach<JsonNode>(dice.Chance(70) ? [] : [node, node.DeepClone()], list.Add);
        }
        else
        {
            var members = node.Parent.AsObject();
            members.Remove(node.GetPropertyName());
            _ = dice.Chance(15) && members.TryAdd(dice.OneOf(Words), node);
        }

        return node;
    }

    private static string KeyOf(JsonNode node) =>
        node.Parent is JsonArray list ? KeyOf(list) + "[]" : node.GetPropertyName();
}
