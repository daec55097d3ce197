using System.Runtime.CompilerServices;

namespace SignalAudit;

/// <summary>A sum set out line by line in the plan's units, so that a spreadsheet can do it again.</summary>
internal sealed class Calculation(Notation notation)
{
    private readonly List<Term> terms = [];
    private readonly Dictionary<(string Name, double Figure), Term> figuresOfTrain = [];
    private readonly Dictionary<Term, Term> speedsPerSecond = [];

    public IReadOnlyList<Term> Terms => terms;
    public Notation Notation => notation;

    /// <summary>What the lines from here on are part of.</summary>
    public string? Part { get; set; }

    public string LengthUnit => notation.Unit(Dimension.Length);
    public string SpeedUnit => $"{LengthUnit}/s";
    public string RateUnit => $"{LengthUnit}/s²";

    private bool IsUs => notation.Units == UnitSystem.Us;

    private Term Gravity => field ??= Add(new Term("gravity", RateUnit) { Figure = GravityInPlanUnits });

    private double GravityInPlanUnits =>
        Number(Quantity.Of(Length.FromMetres(Acceleration.Gravity.MetresPerSecondSquared)));

    /// <summary>Such as: a + b + c.</summary>
    public static FormattableString Total(IReadOnlyList<object> parts)
    {
        var places = Enumerable.Range(0, parts.Count).Select(i => FormattableString.Invariant($"{{{i}}}"));
        return FormattableStringFactory.Create(string.Join(" + ", places), [.. parts]);
    }

    /// <summary>In the plan's units, without the noise of converting to them.</summary>
    public double Number(Quantity figure) => Tidy(notation.Number(figure));

    public Term Given(string name, Quantity figure, params IEnumerable<string> remarks) =>
        Add(
            new Term(name, notation.Unit(figure.Dimension))
            {
                Part = Part,
                Figure = Number(figure),
                Remarks = [.. remarks],
            }
        );

    public Term OfTrain(Train train, string name, Quantity figure) =>
        OfTrain(train, name, notation.Number(figure), notation.Unit(figure.Dimension));

    public Term OfTrain(Train train, string name, double number, string unit)
    {
        var figure = Tidy(number);
        if (!figuresOfTrain.TryGetValue((name, figure), out var term))
        {
            term = figuresOfTrain[(name, figure)] = Add(new Term(name, unit) { Figure = figure, Train = train });
        }

        return term;
    }

    /// <summary>A train's rate as its plan states it, turned into <see cref="RateUnit"/>.</summary>
    public FormattableString RateOfTrain(Train train, string name, Acceleration rate)
    {
        if (IsUs)
        {
            return $"{OfTrain(train, name, rate.MphPerSecond, "mph/s")} * 5280 / 3600";
        }

        return $"{OfTrain(train, name, rate.MetresPerSecondSquared, RateUnit)}";
    }

    public Term Step(string name, string unit, FormattableString formula, FormattableString? condition = null) =>
        Add(
            new Term(name, unit)
            {
                Part = Part,
                Formula = formula,
                Condition = condition,
            }
        );

    /// <summary>A speed in mph or km/h, turned into <see cref="SpeedUnit"/>.</summary>
    public Term PerSecond(Term speed)
    {
        if (!speedsPerSecond.TryGetValue(speed, out var converted))
        {
            FormattableString formula = $"{speed} * {(IsUs ? 5280.0 : 1000.0)} / 3600";
            converted = speedsPerSecond[speed] = Step($"{speed.Name} in {SpeedUnit}", SpeedUnit, formula);
        }

        return converted;
    }

    /// <summary>How hard a grade holds a train back. It is negative on a descent.</summary>
    public FormattableString PullOn(Term grade) => $"{Gravity} * {grade} / 100";

    /// <summary>The same with no brake on. A climb then earns nothing, since the train may be under power.</summary>
    public FormattableString PullWithNoBrakeOn(Term grade) => $"{Gravity} * MIN({grade}, 0) / 100";

    private static double Tidy(double number) => Math.Round(number, 8) + 0.0;

    private Term Add(Term term)
    {
        terms.Add(term);
        return term;
    }
}
