namespace SignalAudit;

/// <summary>A braking or timer finding as a calculation, from what is given to the margin.</summary>
internal sealed record FindingSum(IReadOnlyList<Term> Terms, Term Needed, Term Margin)
{
    /// <summary>Why the figure that a finding requires is no formula; null if it is one.</summary>
    public static string? WhyNone(Finding finding)
    {
        if (finding.Required is not { } required)
        {
            return finding.IsHopeless ? "no figure would be enough" : "the sum could not be done";
        }

        if (finding.Timer is not null)
        {
            return null;
        }

        if (finding.Braking is not { Distance: { } distance } run || required != Quantity.Of(distance))
        {
            return "the figure is not a braking distance; see the working";
        }

        return run.From <= run.To ? "the train has no speed to lose" : null;
    }

    /// <summary>For a finding of which <see cref="WhyNone"/> is null.</summary>
    public static FindingSum Of(Finding finding, Notation notation)
    {
        var sum = new Calculation(notation);
        var needed = finding.Timer is { } timer
            ? timer.Calculate(sum, finding.Braking)
            : Braking(finding.Braking!, sum);
        var actual = finding.Actual!.Value;
        var given = finding.Timer is null
            ? sum.Given("distance given", actual, finding.Working)
            : sum.Given("setting", actual);
        return new FindingSum(sum.Terms, needed, sum.Step("margin", needed.Unit, $"{given} - {needed}"));
    }

    private static Term Braking(BrakingRun run, Calculation sum) =>
        run.Calculate(sum, sum.Given("entry speed", Quantity.Of(run.From)));
}
