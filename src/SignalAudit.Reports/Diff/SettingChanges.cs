namespace SignalAudit.Reports;

/// <summary>Lists what differs in how two plans were audited: their configs, and which rules ran.</summary>
internal static class SettingChanges
{
    public static IEnumerable<PlanChange> Between(PlanReport old, PlanReport @new)
    {
        if (
            !old
                .Config.Chain.Select(config => config.Sha256)
                .SequenceEqual(@new.Config.Chain.Select(config => config.Sha256))
        )
        {
            yield return PlanChange.OfText("config", null, old.Config.File, @new.Config.File) with
            {
                Note = "the plans were audited with different settings; --config gives both the same",
            };
        }

        foreach (var (was, now) in old.Rules.Zip(@new.Rules))
        {
            if (State(was) != State(now))
            {
                yield return PlanChange.OfText("rule", now.Rule.Id, State(was), State(now));
            }
        }
    }

    private static string State(RuleRun run) =>
        run.State switch
        {
            RuleState.Ran => $"ran, as {run.Severity.Word()}",
            RuleState.Off => "turned off",
            RuleState.Broke => "did not finish",
            _ => "did not run",
        };
}
