using SignalAudit.Core.Tests.Capacity;
using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Cab;

/// <summary>The 200 ft car runs 44 ft/s at 30 mph. Code 30 keeps three 400 ft circuits clear, and code 15 one.</summary>
public class CircuitHeadwayTests
{
    private const string Rule = "headway";

    [Theory]
    // (400 + 1,200 + 200) / 44 + 5, and (400 + 400 + 200) / 22 + 5
    [InlineData("", "pass local: 45.9 for 50")]
    [InlineData("'speed': 15", "fail local: 50.5 for 50")]
    // Just over 15 mph needs the longer line: 1,800 / 23.47 + 5
    [InlineData("'speed': 16", "fail local: 81.7 for 50")]
    public void A_circuit_is_blocked_until_the_tail_clears_the_line_of_the_code_needed(string keys, string line) =>
        Line().Service("T1", "T5", 50, keys).Expect(Rule, line);

    [Fact]
    public void A_stop_counts_and_the_working_names_the_line()
    {
        // 45.9 + 30 standing + 10 lost in braking + 10 in starting
        var sketch = Line().Service("T1", "T8", 90, Lines.Stop(2900, 30));

        var result = sketch.Expect(Rule, "fail local: 95.9 for 90")[0];

        Assert.StartsWith("T4 limits local to a headway of 95.9 s, with the stop at", result.Message);
        Assert.Contains(
            "a train needs code 30 in T4, and has it once the tail ahead clears T7",
            result.Working.First()
        );
    }

    [Fact]
    public void The_train_keeps_to_the_fastest_code_that_it_is_given() =>
        Line(codes: "15").Service("T1", "T5", 60).Expect(Rule, "pass local: 50.5 for 60");

    [Fact]
    public void The_direction_is_that_of_the_lines() =>
        Line(step: -1).Service("T18", "T12", 50).Expect(Rule, "pass local: 45.9 for 50");

    [Theory]
    [InlineData("T5", "T1", "no way leads from T5 to T1")]
    [InlineData("T19", "T19", "no control line lets a train move in T19")]
    public void A_service_that_no_code_carries_is_unchecked(string from, string to, string words) =>
        Assert.StartsWith(words, Line().Service(from, to, 50).Expect(Rule, "unchecked local")[0].Message);

    [Fact]
    public void A_circuit_with_no_code_on_the_way_is_unchecked() =>
        Line(without: 3).Service("T1", "T5", 50).Expect(Rule, "unchecked local");

    [Fact]
    public void The_last_circuit_of_the_plan_is_left_out_by_name() =>
        Assert.EndsWith("buffer: T19", Line().Service("T1", "T19", 200).Headway().Message);

    [Fact]
    public void A_stop_at_a_terminal_is_not_passed_over() =>
        Line()
            .Set("main", "'to': 8000, 'buffers': ['to']")
            .Service("T1", "T19", 500, Lines.Stop(7950, 60))
            .Expect(Rule, "unchecked local");

    [Theory]
    // T4's line for the branch is the longer: (400 + 100 + 2,000 + 200) / 44 + 5
    [InlineData("B", "", "pass local: 66.4 for 90")]
    [InlineData("T4", "'via': ['1']", "pass local: 66.4 for 90")]
    [InlineData("T8", "", "pass local: 45.9 for 90")]
    public void At_a_junction_only_the_lines_of_the_services_way_count(string to, string keys, string line) =>
        Line(more: ["T2 30 T5", "T3 30 B", "T4 30 B", "T5 30 B"])
            .Track("branch", 0, 5000)
            .Turnout("1", 2100, "up", "branch.from")
            .Circuit("B", 0, 2000, "branch")
            .Service("T4", to, 90, keys)
            .Expect(Rule, line);

    [Theory]
    // The signals: (2 × 400 + 200) / 44 + 5 = 27.7, and (2 × 1,600 + 200) / 44 + 5 = 82.3
    [InlineData(400, "pass local: 45.9 for 90")]
    [InlineData(1600, "pass local: 82.3 for 90")]
    public void Between_signals_the_longer_of_the_two_times_governs(int block, string line) =>
        Line()
            .Signals("", 400, 400 + block, 400 + 2 * block, 400 + 3 * block)
            .Service("S0", "S1", 90)
            .Expect(Rule, line);

    [Fact]
    public void An_unknown_circuit_is_a_located_fault()
    {
        var refusal = Assert.Throws<InputException>(() => Line().Service("T1", "U5", 50).Read());

        Assert.Equal("/services/0/to", Assert.Single(refusal.Faults).Location?.Pointer);
        Assert.Contains("there is no circuit \"U5\"", refusal.Faults[0].Message);
    }

    private static Sketch Line(string codes = "15 30", int step = 1, int without = -1, string[] more = null)
    {
        var sketch = Lines.Car();
        List<string> lines = [.. more ?? []];
        for (var i = 0; i < 20; i++)
        {
            sketch.Circuit($"T{i}", 400 * i, 400 * (i + 1));
            foreach (var code in codes.Split(' '))
            {
                if (i + step * (code == "30" ? 3 : 1) is >= 0 and < 20 and var through && i != without)
                {
                    lines.Add($"T{i} {code} T{through} {(step > 0 ? "up" : "down")}");
                }
            }
        }

        const string Codes = "'codes': [{'id': '30', 'speed': 30}, {'id': '15', 'speed': 15}]";
        return sketch.With($"'cab': {{{Codes}, {CabLines.Lines([.. lines])}}}");
    }
}
