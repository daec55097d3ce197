namespace SignalAudit.Testing;

/// <summary>Holds a rule's results on a sketch to lines such as "fail B from A: 8000 for 8600", which gives actual, then required.</summary>
internal static class Expectations
{
    /// <summary>Checks the sketch and its mirror image, and that each remedy makes its finding go. Edges with no figures are passed over.</summary>
    public static Result[] Expect(this Sketch sketch, string rule, params string[] lines) =>
        sketch.Expect(Config.None, rule, lines);

    public static Result[] Expect(this Sketch sketch, Config config, string rule, params string[] lines)
    {
        Expect(sketch.MirroredJson, config, rule, result => !IsEdge(result), lines);
        return Expect(sketch.Json, config, rule, result => !IsEdge(result), lines);
    }

    /// <summary>The same, for the results that are outside the plan and have no figures.</summary>
    public static Result[] ExpectEdges(this Sketch sketch, string rule, params string[] lines)
    {
        Expect(sketch.MirroredJson, Config.None, rule, IsEdge, lines);
        return Expect(sketch.Json, Config.None, rule, IsEdge, lines);
    }

    /// <summary>The same, for the failures and the unchecked results alone.</summary>
    public static Result[] ExpectFaults(this Sketch sketch, string rule, params string[] lines)
    {
        Expect(sketch.MirroredJson, Config.None, rule, result => result.NeedsAttention, lines);
        return Expect(sketch.Json, Config.None, rule, result => result.NeedsAttention, lines);
    }

    public static string[] Advice(this Result result) => [.. result.Finding.Remedies.Select(remedy => remedy.Text)];

    public static string Line(this Result result) =>
        $"{result.Outcome.Word()} {result.Subject}{(result.From is null ? "" : $" from {result.From}")}"
        + (
            result.Actual is null
                ? ""
                : FormattableString.Invariant($": {result.Actual} for {(object)result.Required ?? "ever"}")
        );

    /// <summary>The plan with a remedy's JSON Patch applied.</summary>
    public static string AppliedTo(this Remedy remedy, string json)
    {
        var plan = PlanJson.Parse(Audits.Text(json));
        JsonPatch.Apply(plan, remedy.Edits);
        return PlanJson.Write(plan);
    }

    public static void AssertRemediesWork(this Result failure, string json, Config config)
    {
        foreach (var remedy in failure.Finding.Remedies.Where(remedy => remedy.Edits.Count > 0))
        {
            var after = Results(remedy.AppliedTo(json), config, failure.Rule.Id)
                .Where(result => result.Outcome is Outcome.Fail or Outcome.Unchecked);
            Assert.False(
                after.Any(result => Place(result) == Place(failure)),
                $"{failure.Line()} is still there after: {remedy}"
            );
        }
    }

    private static Result[] Expect(string json, Config config, string rule, Func<Result, bool> counts, string[] lines)
    {
        var results = Results(json, config, rule).Where(counts).ToArray();
        Assert.Equal(
            string.Join('\n', lines.Order(StringComparer.Ordinal)),
            string.Join('\n', results.Select(Line).Order(StringComparer.Ordinal))
        );
        foreach (var result in results)
        {
            Assert.True(
                result.Severity != Severity.Error
                    || result.Outcome != Outcome.Fail
                    || result.Finding.Remedies.Count > 0,
                $"{result.Line()} has no remedy"
            );
            result.AssertRemediesWork(json, config);
        }

        // In the order that they were expected.
        return [.. results.OrderBy(result => Array.IndexOf(lines, result.Line()))];
    }

    private static IEnumerable<Result> Results(string json, Config config, string rule)
    {
        var report = Audits.Run(json, config, config.Rules.Count == 0 ? [rule] : []);
        Assert.Empty(report.Faults);
        return report.Results.Where(result => result.Rule.Id == rule);
    }

    private static string Place(Result result) =>
        $"{result.Subject} {result.From} {string.Join(' ', result.Path.Select(step => step.Element))} {string.Join(' ', result.Via)}";

    private static bool IsEdge(Result result) => result is { Outcome: Outcome.Outside, Actual: null };
}
