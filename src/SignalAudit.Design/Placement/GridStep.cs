namespace SignalAudit;

/// <summary>Chooses how far apart the places that are tried should be.</summary>
internal static class GridStep
{
    /// <summary>The finest round figure that keeps the search quick, and tries 25 places at least in a braking distance.</summary>
    /// <param name="corridor">The corridor.</param>
    /// <param name="braking">The longest braking distance on it.</param>
    /// <param name="reach">How far a train runs in a headway.</param>
    /// <param name="asked">The user's own step, which may be up to five times finer.</param>
    public static Length For(Corridor corridor, Length braking, Length reach, Length? asked)
    {
        var notation = corridor.Plan.Notation;
        var finest = Finest(corridor.Stretch.Length.Metres, braking.Metres, reach.Metres);
        if (asked is not { } step)
        {
            return notation.LengthOf(RoundFigure(Math.Max(1, notation.Number(Length.FromMetres(finest)))));
        }

        if (step.Metres * 5 < finest)
        {
            var least = Length.FromMetres(finest / 5) + notation.LengthOf(0.1);
            throw new InputException([
                corridor.Services[0].Fault($"a step of {step} is too fine for its path; give {least} or more"),
            ]);
        }

        return step;
    }

    // The work grows with the number of places, of pairs within a reach, and of triples within a braking distance.
    private static double Finest(double length, double braking, double reach)
    {
        braking = Math.Min(braking, length);
        var forTriples = Math.Min(Math.Cbrt(length * braking * braking / 2e6), braking / 25);
        var forPairs = Math.Sqrt(length * Math.Min(length, reach) / 2e7);
        var forPlaces = length / 50_000;
        return Math.Max(forTriples, Math.Max(forPlaces, forPairs));
    }

    private static double RoundFigure(double number)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(number)));
        var digit = (number / power) switch
        {
            < 1.5 => 1,
            < 3.5 => 2,
            < 7.5 => 5,
            _ => 10,
        };
        return power * digit;
    }
}
