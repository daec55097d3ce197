namespace SignalAudit;

/// <summary>Says what each config in a chain extends, and where it departs from that.</summary>
internal static class Departures
{
    public static IEnumerable<string> Notices(PlanReport report, Notation notation)
    {
        foreach (var project in report.Config.Chain)
        {
            if (project.Base is not { } railway)
            {
                continue;
            }

            yield return $"{project.File} (SHA-256 {project.Sha256}) extends {railway.File} (SHA-256 {railway.Sha256})";
            List<string> relaxed = [.. Relaxed(report, project, notation)];
            yield return $"relaxed by {project.File}: {(relaxed.Count == 0 ? "no rule" : string.Join("; ", relaxed))}";

            // Only the rule knows which way an option is the stricter.
            if (string.Join("; ", ChangedOptions(project, railway)) is { Length: > 0 } options)
            {
                yield return $"changed by {project.File}, for better or worse: {options}";
            }
        }
    }

    /// <summary>How many things the configs in the chain relax or change in those that they extend.</summary>
    public static int Count(PlanReport report, Notation notation) =>
        report
            .Config.Chain.Where(project => project.Base is not null)
            .Sum(project =>
                Relaxed(report, project, notation).Count() + ChangedOptions(project, project.Base!).Count()
            );

    private static IEnumerable<string> Relaxed(PlanReport report, Config project, Notation notation)
    {
        var railway = project.Base!;
        foreach (var rule in report.Rules.Select(run => run.Rule).Where(rule => !railway.TurnsOff(rule)))
        {
            var (was, now) = (railway.SeverityOf(rule), project.SeverityOf(rule));
            if (project.TurnsOff(rule))
            {
                yield return $"{rule.Id} turned off";
            }
            else if (now < was)
            {
                yield return $"{rule.Id} lowered from {was.Word()} to {now.Word()}";
            }
        }

        foreach (var row in project.TurnoutSpeeds.Own)
        {
            var was = railway.TurnoutSpeeds.For(row.Number, row.Design);
            if (was is null || row.Speed > was)
            {
                var before = was is { } speed ? notation.Write(speed) : "no speed";
                yield return $"turnout {row.Name} raised from {before} to {notation.Write(row.Speed)}";
            }
        }

        if (project.Waivers.Count > railway.Waivers.Count)
        {
            yield return $"{Wording.Count(project.Waivers.Count - railway.Waivers.Count, "waiver")} added";
        }
    }

    private static IEnumerable<string> ChangedOptions(Config project, Config railway)
    {
        foreach (var rule in project.Rules)
        {
            foreach (var option in rule.Options)
            {
                var was = railway.SettingOf(rule.Id)?.Options.FirstOrDefault(other => other.Name == option.Name);
                if (was?.Written != option.Written)
                {
                    yield return $"{rule.Id} {option.Name} from {was?.Written ?? "its default"} to {option.Written}";
                }
            }
        }
    }
}
