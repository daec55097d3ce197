namespace SignalAudit;

/// <summary>One train's braking over some track, kept so that a report can show its working.</summary>
public sealed class BrakingRun
{
    private readonly BrakingSum first;
    private readonly BrakingSum? second;
    private readonly BrakingGround? ground;

    internal BrakingRun(
        Train train,
        Braking braking,
        Speed from,
        Speed to,
        BrakingSum first,
        BrakingSum? second,
        BrakingGround? ground
    )
    {
        (Train, Braking, From, To) = (train, braking, from, to);
        (this.first, this.second) = (first, second);

        // A steady grade needs no explaining, and a large audit keeps many runs.
        this.ground = ground is { IsSteady: false } ? ground : null;
    }

    public Train Train { get; }
    public Braking Braking { get; }
    public Speed From { get; }
    public Speed To { get; }

    /// <summary>The grade that the brakes work on, in the sum that governs.</summary>
    public Grade Grade => Governing.Grades.UnderBraking;

    /// <summary>The grade through the delay. It differs from <see cref="Grade"/> only where the second sum governs.</summary>
    public Grade GradeInDelay => Governing.Grades.InDelay;

    /// <summary>Null if the train cannot stop on this grade.</summary>
    public Length? Distance => Governing.Distance;

    /// <summary>The parts of staged braking, which add up to the distance. Empty for other models, and with no distance.</summary>
    public IReadOnlyList<BrakingStage> Stages => Braking.Stages(From, To, Governing.Grades);

    private bool SecondGoverns => second is { } sum && Braking.IsLonger(sum.Distance, first.Distance);
    private BrakingSum Governing => SecondGoverns ? second!.Value : first;

    /// <summary>The distance between two other speeds, on the same grades.</summary>
    internal Length? DistanceBetween(Speed from, Speed to) => Braking.Distance(from, to, Governing.Grades);

    /// <summary>Such as: freight from 50 mph, level track, braking table.</summary>
    internal string Summary(Notation notation)
    {
        if (From <= To)
        {
            return $"{Train} at {notation.Write(From)}, with no speed to lose";
        }

        string Words(Grade grade) => grade == Grade.Level ? "level track" : $"grade {notation.Write(grade)}";
        var target = To == Speed.Zero ? "" : $" to {notation.Write(To)}";
        var grades =
            GradeInDelay == Grade ? Words(Grade) : $"{Words(GradeInDelay)} in the delay and then {Words(Grade)}";
        return $"{Train} from {notation.Write(From)}{target}, {grades}, {Braking.Describe(notation)}";
    }

    internal IEnumerable<string> Working(Notation notation)
    {
        if (From <= To)
        {
            return [];
        }

        var profile = ground is null ? [] : GradeWorking.OfMean(ground, notation);
        return profile.Concat(Braking.Working(From, To, first.Grades, notation)).Concat(SecondSumWorking(notation));
    }

    /// <summary>Sets out a run that has a distance as formulas, and gives the line that holds it.</summary>
    /// <param name="sum">What to add the lines to.</param>
    /// <param name="entry">The line that holds <see cref="From"/>.</param>
    internal Term Calculate(Calculation sum, Term entry)
    {
        const string NoFormula = "not a formula: a mean over the profile";
        var target = sum.Given("target speed", Quantity.Of(To));
        var profile = ground is null ? [] : GradeWorking.OfMean(ground, sum.Notation).Prepend(NoFormula);
        var grade = sum.Given("grade", Quantity.Of(first.Grades.UnderBraking), profile);
        var byMean = Braking.Calculate(sum, new BrakingTerms(entry, target, grade, grade));
        if (second is not { Grades: var grades } || ground is null)
        {
            return byMean;
        }

        sum.Part = "second sum";
        var split = GradeWorking.OfSplit(ground, Braking.RunOfDelay(From)!.Value, sum.Notation);
        var inDelay = sum.Given("grade in the delay", Quantity.Of(grades.InDelay), NoFormula, split);
        var underBraking = sum.Given("grade after it", Quantity.Of(grades.UnderBraking), NoFormula);
        var bySplit = Braking.Calculate(sum, new BrakingTerms(entry, target, inDelay, underBraking));
        sum.Part = null;
        return sum.Step("the longer sum", sum.LengthUnit, $"MAX({byMean}, {bySplit})");
    }

    private IEnumerable<string> SecondSumWorking(Notation notation)
    {
        if (second is not { } sum || ground is null)
        {
            yield break;
        }

        yield return sum.Grades.ByStep is null
            ? $"second sum: {GradeWorking.OfSplit(ground, Braking.RunOfDelay(From)!.Value, notation)}"
            : "second sum: step by step on the grade under the train, as mean grades flatter this ground";
        foreach (var line in Braking.Working(From, To, sum.Grades, notation))
        {
            yield return line;
        }

        yield return SecondGoverns ? "the second sum is the longer, and governs" : "the first sum governs";
    }
}
