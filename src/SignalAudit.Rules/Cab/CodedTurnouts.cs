namespace SignalAudit.Rules;

/// <summary>Holds a control line's code to the speed of each turnout that binds a train on its way.</summary>
internal sealed class CodedTurnouts(Plan plan)
{
    /// <summary>Null if every train comes down to each turnout's speed in time.</summary>
    public Finding? FaultOf(ControlLine line)
    {
        // control-line reports a line that leads nowhere.
        if (line.ClearTrackThrough(line.Through) is not { } clear)
        {
            return null;
        }

        var finding = Finding.Worst(plan.Trains, train => Judge(line, clear, train));
        return finding.Outcome == Outcome.Pass ? null : finding;
    }

    // A line may end at either far end of its last circuit, so points in that circuit tell nothing of its way.
    private static bool IsAChoiceAtTheEnd(TurnoutPass pass, ControlLine line) =>
        pass is { IsFacing: true, TakesBranch: true, Turnout: var points }
        && line.Through != line.Circuit
        && line.Through.Spans.Any(span => span.Track == points.Track && span.Low < points.At && points.At < span.High);

    private Finding Judge(ControlLine line, Stretch clear, Train train)
    {
        var behind = clear.Start.Behind(line.Circuit.Length + train.Length);
        var way = behind.Then(clear);
        var passes = way.BindingTurnouts().Where(pass => !IsAChoiceAtTheEnd(pass, line)).ToList();
        if (passes.Count == 0 || line.Code.SpeedFor(train) == Speed.Zero)
        {
            return Finding.Pass("no turnout binds it");
        }

        var speed = train.Capped(line.Code.SpeedFor(train));
        var entered = behind.Circuits.Where(span => span.Value == line.Circuit).Min(span => (Length?)span.From);
        Finding JudgeAt(TurnoutPass pass)
        {
            if (pass.Distance <= (entered ?? behind.Length) - train.Length)
            {
                return Finding.Pass("the tail is clear of it");
            }

            var most = pass.Turnout.SpeedFor(train);
            if (pass.Distance <= behind.Length)
            {
                return Finding.AtMost(speed, most, $"the speed of turnout {pass.Turnout}, under {line}");
            }

            var approach = way.Part(behind.Length, pass.Distance);
            var run = train.SafeBraking.After(plan.Cab.AddedDelay).Over(approach, speed, most);
            var what = $"the cab distance from {line} to the {most} of turnout {pass.Turnout}";
            return Finding.AtLeast(approach.Length, run.Distance, what) with { Braking = run, Stretch = approach };
        }

        return Finding.Worst(passes.Select(pass => Finding.Try(() => JudgeAt(pass))));
    }
}
