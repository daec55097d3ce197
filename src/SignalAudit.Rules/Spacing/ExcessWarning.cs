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
        foreach (var warning in warnings.All.Where(warning => warning.Way.Count > 1))
        {
            var (way, rest) = (warning.Way, warning.Way.Ahead!);
            var without = warning.Room.Instead(rest).Check();
            var finding = without.Outcome switch
            {
                Outcome.Pass => Finding
                    .Fail(
                        $"{way.Aspect} at {way.Signal} is not needed: {rest.Signal} is {rest.Length} from {warning.Stop}, and {without.Required} will do"
                    )
                    .Fix(
                        $"let {way.Signal} show a better aspect when {rest.Signal} shows {rest.Aspect}, if no other route needs the warning"
                    ),
                Outcome.Fail => Finding.Pass("the warning needs its first signal"),
                _ => without,
            };
            audit.Report(
                warning.Stop,
                way.Signal,
                finding with
                {
                    Way = way,
                    Train = without.Train,
                    Braking = without.Braking,
                }
            );
        }
    }
}
