using System.Globalization;
using System.Text.Json;

namespace SignalAudit;

/// <summary>Reads signalaudit.json.</summary>
internal static class ConfigReader
{
    private const int LongestChain = 20;

    /// <summary>Reads a config, and those that it extends.</summary>
    /// <param name="text">The file.</param>
    /// <param name="isNamed">Whether the command line named it.</param>
    public static Config Read(SourceText text, bool isNamed) => Read(text, isNamed, []);

    /// <summary>The "options" of a rule's setting, or of a script's example.</summary>
    public static IReadOnlyList<OptionSetting> ReadOptions(Node node) =>
        [
            .. node.Optional("options")
                ?.Members()
                .Select(option => new OptionSetting(
                    option.Key,
                    option.Value.Json,
                    option.Value.KeyFault,
                    option.Value.Fault
                ))
                ?? [],
        ];

    private static Config Read(SourceText text, bool isNamed, IReadOnlyList<string> extendedBy)
    {
        // Not disposed: rule names are checked, and their faults located, once the scripts have loaded.
        var root = JsonSource.Read(text, "config").Root;
        var faults = new FaultList(text.File);
        var config = new Config
        {
            File = text.File,
            Sha256 = text.Sha256,
            IsNamed = isNamed,
            Scripts =
            [
                .. root.List("scripts")
                    .Select(script =>
                        script.Text.StartsWith(Config.Bundled, StringComparison.Ordinal)
                            ? script.Text
                            : Path.Combine(Path.GetDirectoryName(text.File) ?? "", script.Text.Replace('\\', '/'))
                    ),
            ],
            ScriptTimeout = PlanFields.Time(root.Optional("scriptTimeout")),
            Rules = [.. root.Optional("rules")?.Members().Select(rule => ReadRule(rule.Key, rule.Value)) ?? []],
            TurnoutSpeeds = ReadTurnoutSpeeds(root.List("turnoutSpeeds"), faults),
            Waivers = [.. root.List("waivers").Select(waiver => ReadWaiver(waiver, faults))],
            Columns = [.. root.List("columns").Select(key => key.Text).Distinct()],
        };
        faults.ThrowIfAny();
        return root.Optional("extends") is { } path
            ? config.Extending(ReadBase(path, isNamed, [.. extendedBy, text.File]))
            : config;
    }

    private static Config ReadBase(Node path, bool isNamed, IReadOnlyList<string> chain)
    {
        InputException Refusal(string message) => new([path.Fault(message)]);

        // A config may come with a plan from outside, and a rooted path could reach a network share.
        var relative = path.Text.Replace('\\', '/');
        if (relative.Contains('\0', StringComparison.Ordinal) || (!isNamed && Path.IsPathRooted(relative)))
        {
            throw Refusal("it must be a path from this file's folder, unless --config names the file");
        }

        var joined = Path.Combine(Path.GetDirectoryName(chain[^1]) ?? "", relative);
        var file = Path.IsPathRooted(joined) ? Path.GetFullPath(joined) : Path.GetRelativePath(".", joined);
        if (!File.Exists(file))
        {
            throw Refusal($"there is no file {PlainText.Quote(file)}; give the config's path from this file's folder");
        }

        // A link can lead round in a circle by ever new names.
        if (chain.Count > LongestChain || chain.Any(other => Path.GetRelativePath(other, file) == "."))
        {
            throw Refusal($"the configs go round in a cycle: {string.Join(" extends ", [.. chain, file])}");
        }

        return Read(SourceText.Load(file), isNamed, chain);
    }

    private static RuleSetting ReadRule(string id, Node node)
    {
        var isWord = node.Kind == JsonValueKind.String;
        var level = isWord ? node : node.Optional("severity");
        return new RuleSetting(
            id,
            level is { } stated ? stated.Text != "off" : null,
            level is { Text: not ("on" or "off") } severity ? severity.Choice<Severity>() : null,
            isWord ? [] : ReadOptions(node),
            node.KeyFault
        );
    }

    private static TurnoutSpeeds ReadTurnoutSpeeds(Node[] nodes, FaultList faults)
    {
        List<TurnoutSize> rows = [];
        foreach (var node in nodes)
        {
            var speed = QuantityText.Read(node["speed"].Json, Dimension.Speed, null)?.Si ?? 0;
            var row = new TurnoutSize(
                node["number"].Number,
                node.Optional("design")?.Choice<TurnoutDesign>(),
                Speed.FromMetresPerSecond(speed)
            );
            if (speed <= 0)
            {
                faults.Add(node["speed"], "it must be a speed with its unit, such as \"25 mph\" or \"40 km/h\"");
            }
            else if (rows.Exists(other => (other.Number, other.Design) == (row.Number, row.Design)))
            {
                faults.Add(node, "an earlier row has the same number and design; keep only one");
            }

            rows.Add(row);
        }

        return new TurnoutSpeeds(rows);
    }

    private static Waiver ReadWaiver(Node node, FaultList faults) =>
        new(node["rule"].Text, node["subject"].Text, Words(node["reason"], faults), Words(node["approver"], faults))
        {
            Node = node,
            From = node.Optional("from")?.Text,
            Key = node.Optional("key")?.Text,
            SubjectKind = node.Optional("subjectKind")?.Text,
            Plan = node.Optional("plan")?.Text,
            Trains = node.Optional("trains") is { } trains ? Array.ConvertAll(trains.Items(), id => id.Text) : null,
            Accepts = node.Optional("outcome")?.Choice<Outcome>() ?? Outcome.Fail,
            Margin = node.Optional("margin") is { } margin ? ReadMargin(margin, faults) : null,
            Expires = node.Optional("expires") is { } expires ? ReadDate(expires, faults) : null,
        };

    private static string Words(Node node, FaultList faults)
    {
        var words = node.Text;
        if (string.IsNullOrWhiteSpace(words))
        {
            faults.Add(node, "it may not be blank");
        }

        return words;
    }

    private static JsonElement ReadMargin(Node node, FaultList faults)
    {
        if (node.Kind == JsonValueKind.String && QuantityText.Parse(node.Text) is null)
        {
            faults.Add(node, "it must be a figure with its unit, such as \"-600 ft\", or a number in the plan's units");
        }

        return node.Json;
    }

    private static DateOnly? ReadDate(Node node, FaultList faults)
    {
        if (
            DateOnly.TryParseExact(
                node.Text,
                "yyyy-MM-dd",
                CultureInfo.InvariantCulture,
                DateTimeStyles.None,
                out var day
            )
        )
        {
            return day;
        }

        const string Fix = "write it as year-month-day, such as \"2030-06-30\"";
        faults.Add(node, $"{PlainText.Quote(node.Text)} is not a date; {Fix}");
        return null;
    }
}
