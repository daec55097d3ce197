namespace SignalAudit.Rules;

/// <summary>Says whether one aspect may stand in for another at a signal.</summary>
internal sealed class Restrictiveness(Plan plan, Signal signal)
{
    /// <summary>Whether a crew that reads <paramref name="display"/> does all that was meant.</summary>
    public bool WillDo(Aspect display, Aspect meant)
    {
        if (display == meant || display.IsStop)
        {
            return true;
        }

        if (display.IsOnSight)
        {
            return !meant.IsStop;
        }

        return meant.IsSignalled && plan.Trains.All(train => IsNoFaster(display, meant, train));
    }

    private bool IsNoFaster(Aspect display, Aspect meant, Train train)
    {
        var beyond = signal.Routes.SelectMany(route => route.To?.Routes ?? []);
        return IsAtMost(display.Speed, meant.Speed, train, signal.Routes)
            && IsAtMost(display.Next, meant.Next, train, beyond)
            && (IsAtMost(display.Second, meant.Second, train, []) || IsAtMost(display.Next, meant.Second, train, []));
    }

    // No speed is no restriction.
    private static bool IsAtMost(AspectSpeed? shown, AspectSpeed? meant, Train train, IEnumerable<Route> routes)
    {
        if (meant is null || shown == meant || shown is { IsStop: true })
        {
            return true;
        }

        if (shown is null || (meant.For(train) is { } most && !(shown.For(train) <= most)))
        {
            return false;
        }

        if (!meant.IsTurnoutSpeed || shown.IsTurnoutSpeed)
        {
            return true;
        }

        // A figure stands in for the turnouts' own speed only if it is within that on every route.
        return routes.All(route => !(route.TurnoutSpeedFor(train) < shown.For(train)));
    }
}
