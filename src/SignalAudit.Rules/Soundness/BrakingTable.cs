namespace SignalAudit.Rules;

internal sealed class BrakingTable(Plan plan) : IRule
{
    public static RuleDescriptor Descriptor { get; } =
        new(
            "braking-table",
            "A braking table's distances do not grow as the track climbs",
            Severity.Error,
            "SignalAudit"
        )
        {
            IsSupporting = true,
            Manual = """
                A grade is positive on a climb. A table that takes descents as positive, as some published ones do, gives its
                shortest distances on the steepest descents, and flatters every block there. So each row must be no longer than
                the distance from the same speed on the next lower grade of the table.

                The subject is the train, with a result for each of its tables that has rows for several grades.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (var train in plan.Trains)
        {
            audit.Check(train, () => Check(train.Braking, "braking"));
            audit.Check(train, () => Check(train.KnownEmergencyBraking, "emergencyBraking"));
        }
    }

    private static Finding? Check(Braking? braking, string key)
    {
        var byGrade = braking?.Rows.GroupBy(row => row.Grade).ToList() ?? [];
        List<Finding> findings = [];
        foreach (var (lower, higher) in byGrade.Zip(byGrade.Skip(1)))
        {
            var top = lower.Max(row => row.Speed);
            findings.AddRange(
                higher.Where(row => row.Speed <= top).Select(row => Compare(braking!, row, lower.Key, key))
            );
        }

        return findings.Count == 0 ? null : Finding.Worst(findings);
    }

    private static Finding Compare(Braking braking, BrakingRow row, Grade lower, string key)
    {
        var onLower = braking.StoppingDistance(row.Speed, lower)!.Value;
        var finding = Finding.AtMost(row.Distance, onLower, "the distance on the lower grade");
        var verdict = finding.Outcome == Outcome.Fail ? "grows as the track climbs" : "never grows as the track climbs";
        var figures = $"from {row.Speed}, {onLower} on {lower} and {row.Distance} on {row.Grade}";
        return (finding with { Message = $"the distance in \"{key}\" {verdict}: {figures}" }).Fix(
            "write a descent as a negative \"grade\", and a climb as a positive one; or correct that row"
        );
    }
}
