namespace SignalAudit.Rules;

internal sealed class ExcessWarning(StopWarnings warnings) : IRule
{
    public static RuleDescriptor Descriptor { get; } =
        new(
            "excess-warning",
            "A warning starts no earlier than it must",
            Severity.Note,
            "\"Rule 204\", Railway Signaling editorial"
        )
        {
            Manual = """
                A warning of two or more signals that would be stopping distance without its first signal slows trains for
                nothing. It is safe, and it costs capacity.

                The subject is the Stop, and `from` is the signal that the warning could do without.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (var room in warnings.Lengthened)
        {
            audit.Report(room.Warning.Target, room.Way.Signal, Check(room) with { Way = room.Way });
        }
    }

    private static Finding Check(BrakingRoom room)
    {
        var (way, rest) = (room.Way, room.Way.Ahead!);
        var without = room.Along(rest).Plain;
        if (without.Outcome == Outcome.Unchecked)
        {
            return without;
        }

        var finding = Finding.Pass("the warning needs its first signal");
        if (without.Outcome == Outcome.Pass)
        {
            var reason = $"{rest.Signal} is {rest.Length} from {room.Warning.Target}, and {without.Required} will do";
            var change = $"let {way.Signal} show a better aspect when {rest.Signal} shows {rest.Aspect}";
            finding = Finding
                .Fail($"{way.Aspect} at {way.Signal} is not needed: {reason}")
                .Fix($"{change}, if no other route needs the warning");
        }

        return finding with
        {
            Train = without.Train,
            Braking = without.Braking,
        };
    }
}
