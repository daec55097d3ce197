namespace SignalAudit.Cli.Tests;

/// <summary>Takes the next step each time a watch says that it is waiting.</summary>
internal sealed class WatchPrompts(Action[] steps) : StringWriter
{
    private int taken;

    public override void WriteLine(string value) => steps[taken++]();
}
