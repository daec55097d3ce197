using System.Text.Json.Nodes;
using SignalAudit.Testing;
using Xunit.Abstractions;

namespace SignalAudit.Core.Tests.Proof.Transit;

public class TransitSimulatorTests(ITestOutputHelper output)
{
    [Fact]
    public void No_line_that_passes_lets_a_train_reach_an_occupied_circuit()
    {
        var (plans, collisions, lines) = (0, 0, 0);
        Dice.Cases(30, dice =>
        {
            var line = new TransitLine(dice);
            var draft = Audit(line);
            var failed = draft
                .Results.Where(result => result.Outcome == Outcome.Fail)
                .Select(result => result.Subject.Id)
                .ToHashSet();
            foreach (var collision in CodedDrive.Everywhere(line))
            {
                Assert.True(failed.Contains(collision.LastFreeIn), $"{collision} has no finding");
                Interlocked.Increment(ref collisions);
            }

            Mend(line.Plan["cab"], draft);
            Assert.Equal(Verdict.Pass, Audit(line).Verdict);
            Assert.Null(CodedDrive.Everywhere(line).MaxBy(collision => collision.Feet));
            Interlocked.Increment(ref plans);
            Interlocked.Add(ref lines, line.Plan["cab"].All("controlLines").Length);
        });

        // The drafts must be bad enough to show that the simulator can see a collision.
        output.WriteLine($"{collisions} collisions on {plans} drafts; {lines} control lines once mended");
        Assert.True(collisions >= plans);
        Assert.True(lines >= 50 * plans);
    }

    private static PlanReport Audit(TransitLine line) => Audits.Run(line.Plan.ToJsonString(), "control-line");

    // Runs each short line through the nearest circuit that would do, which leaves little to spare; or takes it off.
    private static void Mend(JsonNode cab, PlanReport report)
    {
        var resultsOf = report.Results.ToLookup(result => result.Subject.Id);
        foreach (var lines in cab.All("controlLines").GroupBy(line => line.Text("circuit")))
        {
            foreach (
                var (line, result) in lines.Zip(resultsOf[lines.Key]).Where(pair => pair.Second.Outcome != Outcome.Pass)
            )
            {
                Assert.Equal(Outcome.Fail, result.Outcome);
                if (result.Finding.Remedies[0].Edits is [{ Json: not null } edit])
                {
                    line["through"] = JsonNode.Parse(edit.Json);
                }
                else
                {
                    cab["controlLines"].AsArray().Remove(line);
                }
            }
        }
    }
}
