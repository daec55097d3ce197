using System.Text;
using SignalAudit.Testing;

namespace SignalAudit.Reports.Tests.Diff;

public class DiffFormatTests
{
    // Against the 8,600 ft needed: B goes from 8,000 to 7,500, C from 8,000 to 9,000, D from 9,000 to 8,500, and E is taken out.
    private static PlanDiff Revision =>
        Of(
            new Sketch()
                .With("'revision': 'A'")
                .Signal("A", 12_000)
                .Signal("B", 20_000)
                .Signal("C", 28_000)
                .Signal("D", 37_000)
                .Signal("E", 45_000),
            new Sketch()
                .With("'revision': 'B'")
                .Signal("A", 12_000)
                .Signal("B", 19_500)
                .Signal("C", 28_500)
                .Signal("D", 37_000)
                .Set("main", "'speeds': [{'from': 60000, 'to': 61000, 'speed': 30}]")
        );

    [Fact]
    public Task Text() => VerifyXunit.Verifier.Verify(Write(TextDiff.Write, Revision));

    [Fact]
    public Task Json() =>
        VerifyXunit.Verifier.Verify(
            Write(JsonDiff.Write, Revision)
                .Replace($"\"{Report.ToolVersion}\"", "\"VERSION\"", StringComparison.Ordinal)
        );

    [Fact]
    public Task Markdown() => VerifyXunit.Verifier.Verify(Write(MarkdownDiff.Write, Revision));

    [Fact]
    public void Names_stay_text()
    {
        const string Name = @"\u001b[2J<b>x</b>|[a](b)\n# y";
        var diff = Of(
            new Sketch().Signal("A", 12_000),
            new Sketch()
                .With($"'name': '{Name}', 'revision': '{Name}', 'assumptions': ['{Name}']")
                .Signal("A", 12_000, $"'properties': {{'{Name}': '{Name}'}}")
                .Signal(Name, 20_000)
        );
        var (text, markdown, json) = (
            Write(TextDiff.Write, diff),
            Write(MarkdownDiff.Write, diff),
            Write(JsonDiff.Write, diff)
        );

        Assert.Contains(@"\u001B[2J<b>x</b>|[a](b)\u000A# y", text, StringComparison.Ordinal);
        Assert.All([text, markdown, json], output => Assert.DoesNotMatch("\e|\n# y", output));
        Assert.DoesNotMatch(@"<b>|>\||(?<!\\)\[a", markdown);
    }

    [Fact]
    public void A_long_value_is_cut_only_where_the_text_says_so()
    {
        var diff = Of(new Sketch(), new Sketch().With($"'description': '{new string('x', 500)}'"));

        Assert.Contains(
            "(cut from 502 characters; the JSON has it whole)",
            Write(TextDiff.Write, diff),
            StringComparison.Ordinal
        );
        Assert.Contains(new string('x', 500), Write(JsonDiff.Write, diff), StringComparison.Ordinal);
    }

    private static PlanDiff Of(Sketch old, Sketch now) =>
        new(
            Audits.Run(old.Json, "signal-spacing") with
            {
                File = "old.plan.json",
            },
            Audits.Run(now.Json, "signal-spacing") with
            {
                File = "new.plan.json",
            }
        );

    private static string Write(Action<PlanDiff, Stream> write, PlanDiff diff)
    {
        using var stream = new MemoryStream();
        write(diff, stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
