namespace SignalAudit.Rules;

internal sealed class ChartCoverage(Plan plan) : IRule
{
    private const int MostNamed = 6;

    public static RuleDescriptor Descriptor { get; } =
        new(
            "chart-coverage",
            "Every route has a chart that answers all that the next signal can show",
            Severity.Error,
            "SignalAudit"
        )
        {
            IsSupporting = true,
            Manual = """
                A chart may leave out `*`, and a signal with `routes` may leave out `aspects`. Nothing is made up for what is
                then missing: this result is `unchecked`, once for the signal, and no other rule judges that route or that pair
                of aspects. Write `{"*": "stop"}` for a route that never clears.

                The subject is the signal. One whose routes all have a scheme or a `*` can lack nothing, and gets no result.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (var signal in plan.Signals.Where(signal => signal.Routes.Any(route => !route.Chart.AnswersAll)))
        {
            audit.Report(signal, null, Check(signal));
        }
    }

    private static Finding Check(Signal signal)
    {
        var lacking = signal
            .Routes.Where(route => route.Chart.IsEmpty || !route.NextAspects.All(route.Chart.Answers))
            .ToList();
        if (lacking.Count == 0)
        {
            return Finding.Pass($"the charts of {signal} answer all that the next signals can show");
        }

        var gaps = string.Join("; ", lacking.Take(MostNamed).Select(Gap));
        var more = lacking.Count > MostNamed ? $"; and {lacking.Count - MostNamed} more routes have gaps" : "";
        var cure = $"add what is missing to \"aspects\" or \"routes\" of signal {signal}";
        return Finding.Unchecked($"{gaps}{more}: {cure}") with { Stretch = lacking[0].Stretch };
    }

    private static string Gap(Route route)
    {
        if (route.Chart.IsEmpty)
        {
            return $"the route {route} has no chart";
        }

        var unanswered = route.NextAspects.Where(next => !route.Chart.Answers(next));
        return $"the chart of the route {route} does not answer {string.Join(" or ", unanswered)}";
    }
}
