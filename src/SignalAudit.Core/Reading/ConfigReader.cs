using System.Globalization;
using System.Text.Json;

namespace SignalAudit;

/// <summary>Reads signalaudit.json.</summary>
internal static class ConfigReader
{
    /// <param name="text">The file.</param>
    /// <param name="isNamed">Whether the command line named it.</param>
    public static Config Read(SourceText text, bool isNamed)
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
        };
        faults.ThrowIfAny();
        return config;
    }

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

    private static RuleSetting ReadRule(string id, Node node)
    {
        var isWord = node.Kind == JsonValueKind.String;
        var level = isWord ? node : node.Optional("severity");
        return new RuleSetting(
            id,
            level?.Text != "off",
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

    private static Waiver ReadWaiver(Node node, FaultList faults)
    {
        DateOnly? expires = null;
        if (node.Optional("expires") is { } stated)
        {
            expires = DateOnly.TryParseExact(
                stated.Text,
                "yyyy-MM-dd",
                CultureInfo.InvariantCulture,
                DateTimeStyles.None,
                out var day
            )
                ? day
                : null;
            if (expires is null)
            {
                faults.Add(
                    stated,
                    $"{PlainText.Quote(stated.Text)} is not a date; write it as year-month-day, such as \"2030-06-30\""
                );
            }
        }

        foreach (
            var blank in new[] { node["reason"], node["approver"] }.Where(words =>
                string.IsNullOrWhiteSpace(words.Text)
            )
        )
        {
            faults.Add(blank, "it may not be blank");
        }

        if (
            node.Optional("margin") is { Kind: JsonValueKind.String } margin
            && !Enum.GetValues<Dimension>().Any(kind => QuantityText.Read(margin.Json, kind, null) is not null)
        )
        {
            faults.Add(
                margin,
                "it must be a figure with its unit, such as \"-600 ft\", or a number in the plan's units"
            );
        }

        return new Waiver(
            node["rule"].Text,
            node["subject"].Text,
            node["reason"].Text,
            node["approver"].Text,
            node.Location,
            node["rule"].Fault
        )
        {
            From = node.Optional("from")?.Text,
            SubjectKind = node.Optional("subjectKind")?.Text,
            Plan = node.Optional("plan")?.Text,
            Accepts = node.Optional("outcome")?.Choice<Outcome>() ?? Outcome.Fail,
            Margin = node.Optional("margin")?.Json,
            Expires = expires,
        };
    }
}
