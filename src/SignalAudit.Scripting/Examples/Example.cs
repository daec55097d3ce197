using System.Text.Json;

namespace SignalAudit.Scripting;

/// <summary>A plan, and the results that a script must give on it.</summary>
/// <param name="Node">Its entry in the script's .test.json file.</param>
/// <param name="Plan">The plan's file.</param>
internal sealed record Example(Node Node, string Plan)
{
    public const string Ending = ".test.json";

    public string Name => Node.Optional("name")?.Text ?? Node["plan"].Text;

    public static string FileFor(ScriptRule rule) => Path.ChangeExtension(rule.Source.Main.Path, Ending);

    /// <summary>None if the script has no file of examples.</summary>
    public static IReadOnlyList<Example> Of(ScriptRule rule)
    {
        var file = FileFor(rule);
        if (!File.Exists(file))
        {
            return [];
        }

        var nodes = JsonSource.Read(SourceText.Load(file), "examples").Root.List("examples");
        return [.. nodes.Select(node => new Example(node, ScriptPaths.Beside(file, node["plan"].Text)))];
    }

    /// <summary>
    /// Runs the rule alone, with the example's options and no other config. Throws <see cref="InputException"/> if it
    /// does not finish.
    /// </summary>
    public IReadOnlyList<Result> Run(ScriptRule rule, Func<string, SourceText> load)
    {
        var config = new Config
        {
            File = Node.Source.Text.File,
            IsNamed = true,
            Rules = [new RuleSetting(rule.Descriptor.Id, true, null, ConfigReader.ReadOptions(Node), Node.Fault)],
        };
        var auditor = new Auditor(new RuleCatalogue([new CatalogueEntry(rule.Descriptor, _ => rule)], []), config);
        if (!Path.Exists(Plan))
        {
            var message = $"there is no file {PlainText.Quote(Plan)}; the path is relative to this file";
            throw new InputException([Node["plan"].Fault(message)]);
        }

        var report = auditor.Run(PlanReader.Read(load(Plan), config.TurnoutSpeeds));
        return report.Faults.Count == 0
            ? [.. report.Results.Where(result => result.Rule.Id == rule.Descriptor.Id)]
            : throw new InputException(report.Faults);
    }

    /// <summary>
    /// Each result listed must be matched by one of its own, and each failure or unchecked result must be listed.
    /// </summary>
    public IEnumerable<string> Differences(IReadOnlyList<Result> results)
    {
        var expected = Node.List("results");
        var matches = new int?[results.Count];

        // A loose entry may have to give way to a stricter one, and find another result.
        bool Match(int entry, HashSet<int> tried)
        {
            var candidates = Enumerable.Range(0, results.Count).Where(i => Fits(expected[entry], results[i]));
            foreach (var i in candidates.Where(tried.Add))
            {
                if (matches[i] is not { } holder || Match(holder, tried))
                {
                    matches[i] = entry;
                    return true;
                }
            }

            return false;
        }

        List<Node> missing = [.. expected.Where((_, entry) => !Match(entry, []))];
        foreach (var entry in missing)
        {
            var members = entry.Members().Select(member => (member.Key, member.Value.RawText));
            yield return $"expected at line {entry.Location.Line}, but not given: {AsObject(members)}";
        }

        foreach (var result in results.Where((_, i) => matches[i] is null))
        {
            if (result.NeedsAttention || missing.Exists(entry => entry["subject"].Text == result.Subject.Id))
            {
                yield return $"given, but not expected: {AsEntry(result)}  // {result.Message}";
            }
        }
    }

    private static bool Fits(Node entry, Result result)
    {
        bool Same(string key, double? figure) =>
            entry.Optional(key) is not { } stated
            || (stated.Kind == JsonValueKind.Null ? null : Notation.Round(stated.Number, 1)) == figure;
        return entry["subject"].Text == result.Subject.Id
            && entry["outcome"].Choice<Outcome>() == result.Outcome
            && (entry.Optional("from") is not { } from || from.Text == result.From?.Id)
            && (entry.Optional("train") is not { } train || train.Text == result.Finding.Train?.Id)
            && (
                entry.Optional("message") is not { } words
                || result.Message.Contains(words.Text, StringComparison.Ordinal)
            )
            && Same("required", result.Required)
            && Same("actual", result.Actual)
            && Same("margin", result.Margin);
    }

    private static string AsEntry(Result result)
    {
        (string Key, object? Value)[] members =
        [
            ("subject", result.Subject.Id),
            ("from", result.From?.Id),
            ("outcome", result.Outcome.Word()),
            ("required", result.Required),
            ("actual", result.Actual),
        ];
        var given = members.Where(member => member.Value is not null);
        return AsObject(given.Select(member => (member.Key, JsonSerializer.Serialize(member.Value))));
    }

    private static string AsObject(IEnumerable<(string Key, string Json)> members) =>
        "{" + string.Join(", ", members.Select(member => $"\"{member.Key}\": {member.Json}")) + "}";
}
