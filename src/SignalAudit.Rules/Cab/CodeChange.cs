namespace SignalAudit.Rules;

/// <summary>What one change point does on one route, before one aspect of the next signal.</summary>
/// <param name="plan">The plan.</param>
/// <param name="clearCodes">Clear's codes.</param>
/// <param name="point">A change point that lists that aspect.</param>
/// <param name="way">The route and the aspect.</param>
/// <param name="along">How far the point lies past the route's signal.</param>
internal sealed class CodeChange(Plan plan, ClearCodes clearCodes, ChangePoint point, Way way, Length along)
{
    private Route Route => way.Route;
    private CabCode NewCode => point.CodeBefore(way.NextAspect)!;

    private CabCode OldCode =>
        field ??= EarlierPoint.Value?.CodeBefore(way.NextAspect)
            ?? Route.CodeFor(way.Aspect)
            ?? throw new MissingDataException(
                $"the code that {way.Signal} sends with {way.Aspect}, before {point}, is not stated: "
                    + $"add \"{way.Aspect.Id}\" to \"aspectCodes\" in \"cab\", or to the signal's \"codes\""
            );

    // Its value is null where the signal's code holds up to this point.
    private Along<ChangePoint> EarlierPoint =>
        Route.Stretch.ChangePoints.LastOrDefault(met =>
            met.From < along && met.Value.CodeBefore(way.NextAspect) is not null
        );

    public Finding Judge()
    {
        var rise = Finding.Worst(plan.Trains, train =>
            Finding.AtMost(NewCode.SpeedFor(train), OldCode.SpeedFor(train), $"the speed of code {OldCode}")
        );
        if (rise.Outcome == Outcome.Fail)
        {
            var message =
                $"{point} raises the code from {OldCode} to {NewCode} before {way.NextAspect} at {Route.Target}";
            return (rise with { Message = message }).Fix($"send code {OldCode}, or a slower one, beyond {point}");
        }

        return RoomOver(Route.Length - along).Fix(() => [MoveBack()]);
    }

    private Finding RoomOver(Length length)
    {
        var stretch = Route.Stretch.Last(length);
        return Finding.Worst(plan.Trains, train => RoomFor(train, stretch)) with { Stretch = stretch };
    }

    private Finding RoomFor(Train train, Stretch stretch)
    {
        var entry = Speed.Min(OldCode.SpeedFor(train), stretch.Start.LimitFor(train));
        var coded = NewCode.SpeedFor(train);
        var target = Speed.Min(coded, UnannouncedSpeedFor(train) ?? coded);
        var run = train.Braking.After(plan.Cab.AddedDelay).Over(stretch, entry, target);
        var down = target < coded ? $"the speed of {way.NextAspect}" : $"code {NewCode}";
        return Finding.AtLeast(stretch.Length, run.Distance, $"the cab distance from code {OldCode} to {down}") with
        {
            Braking = run,
        };
    }

    // Under Clear's code the cab has told the train nothing yet of the next signal's speed.
    private Speed? UnannouncedSpeedFor(Train train) =>
        way.NextAspect.Speed is { } demand && clearCodes.Include(OldCode, Route)
            ? way.RoutesBeyond.Min(beyond => demand.For(train, beyond))
            : null;

    private Remedy MoveBack()
    {
        // Behind a turnout or an earlier point it would act on other routes, or follow another code.
        var turnouts = Route.Turnouts.Select(pass => pass.Distance).Where(distance => distance <= along);
        var mostRoom = Route.Length - turnouts.Append(EarlierPoint.From).Max();
        var enough = LengthSearch.Enough(plan.Notation, Route.Length - along, length =>
            length < mostRoom ? RoomOver(length) : null
        );
        return enough is { } room
            ? CabRemedies.MoveBack(point, Route.Stretch.Last(room).Start)
            : Remedy.Advice($"drop the code farther back, or at {way.Signal}");
    }
}
