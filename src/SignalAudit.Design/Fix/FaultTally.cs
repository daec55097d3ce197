namespace SignalAudit;

/// <summary>What an audit found wrong or could not check, to hold the audit of an edited plan against.</summary>
internal sealed class FaultTally
{
    // Less than this is the rounding of a position that was written again, in metres or seconds.
    private const double LeastChange = 1e-4;

    private readonly ILookup<Check, (Result Result, double Room)> faults;

    public FaultTally(PlanReport report) =>
        faults = report
            .Results.Where(result => result.Finding.Outcome != Outcome.Pass && !IsPlainEdge(result))
            .SelectMany(result => result.Finding.Parts, (result, finding) => (result, finding))
            .ToLookup(fault => CheckOf(fault.result, fault.finding), fault => (fault.result, RoomOf(fault.finding)));

    /// <summary>Names a result in a way that holds from one revision to the next.</summary>
    public static string NameOf(Result result)
    {
        var subject = $"{result.Rule.Id}\n{result.Subject.Pointer}";

        // A service's result starts at whichever signal governs its headway.
        if (result.Subject is Service)
        {
            return subject;
        }

        var path = result.Path.Select(step => step.Element).Concat(result.Via).Select(element => element.Pointer);
        return $"{subject}\n{result.From?.Pointer}\n{string.Join(' ', path)}";
    }

    /// <summary>The results that are faults which <paramref name="before"/> did not have.</summary>
    public IEnumerable<Result> NewSince(FaultTally before) =>
        faults.Where(same => same.Count() > before.faults[same.Key].Count()).SelectMany(ResultsOf);

    /// <summary>The failures that fall farther short than they did.</summary>
    public IEnumerable<Result> WorseSince(FaultTally before) =>
        faults
            .Where(same => same.Key.Outcome == Outcome.Fail && before.faults.Contains(same.Key))
            .Where(same => LeastRoom(same) < LeastRoom(before.faults[same.Key]) - LeastChange)
            .SelectMany(ResultsOf);

    /// <summary>What is left of a failure of <paramref name="before"/>; nothing if there is one like it the fewer.</summary>
    public IEnumerable<Result> LeftOf(Result failure, FaultTally before)
    {
        var checks = failure.Finding.Parts.Where(finding => finding.Outcome == Outcome.Fail);
        return checks
            .Select(finding => CheckOf(failure, finding))
            .Where(check => faults[check].Count() >= before.faults[check].Count())
            .SelectMany(check => ResultsOf(faults[check]));
    }

    // The plan's edge, where no shortfall is put in doubt.
    private static bool IsPlainEdge(Result result) =>
        result.Finding.Outcome == Outcome.Outside && !result.Finding.IsHopeless && !(result.Finding.Margin?.Si < 0);

    private static Check CheckOf(Result result, Finding finding) =>
        new(NameOf(result), finding.Train?.Id, finding.Outcome);

    private static double RoomOf(Finding finding) => finding.Margin?.Si ?? double.NegativeInfinity;

    private static double LeastRoom(IEnumerable<(Result Result, double Room)> same) => same.Min(fault => fault.Room);

    private static IEnumerable<Result> ResultsOf(IEnumerable<(Result Result, double Room)> same) =>
        same.OrderBy(fault => fault.Room).Select(fault => fault.Result);

    private readonly record struct Check(string Name, string? Train, Outcome Outcome);
}
