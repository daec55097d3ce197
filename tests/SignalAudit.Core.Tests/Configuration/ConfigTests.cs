using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Configuration;

public class ConfigTests
{
    // B is 600 ft short of the freight's 8,600 ft.
    private static Sketch Short => new Sketch().Signal("A", 10_000).Signal("B", 18_000);

    private static Config Of(string members) => Audits.ConfigOf($"{{{members.Replace('\'', '"')}}}");

    [Fact]
    public void A_rule_that_is_off_gives_nothing_and_the_report_says_so()
    {
        var report = Audits.Run(Short.Json, Of("'rules': {'signal-spacing': 'off'}"));

        Assert.Equal(Verdict.Pass, report.Verdict);
        Assert.DoesNotContain(report.Results, result => result.Rule.Id == "signal-spacing");
        Assert.Equal("config: signalaudit.json", report.Notices[0]);
        Assert.Contains("turned off: signal-spacing", report.Notices);
    }

    [Fact]
    public void A_lowered_rule_still_fails_its_check_and_the_report_says_so()
    {
        var report = Audits.Run(
            Short.Json,
            Of("'rules': {'signal-spacing': {'severity': 'note'}, 'excess-warning': 'error', 'aspect-sequence': 'on'}")
        );

        Assert.Equal((Verdict.Pass, 1), (report.Verdict, report.Failures(Severity.Note)));
        Assert.Contains("lowered: signal-spacing from error to note", report.Notices);
        Assert.Contains("raised: excess-warning from note to error", report.Notices);
    }

    [Fact]
    public void A_run_with_no_rule_on_is_not_a_pass()
    {
        var report = Audits.Run(
            Short.Json,
            Of($"'rules': {{{string.Join(", ", Audits.BuiltIn.Descriptors.Select(rule => $"'{rule.Id}': 'off'"))}}}")
        );

        Assert.Equal(Verdict.Incomplete, report.Verdict);
        Assert.StartsWith("no rule is on", report.Results.Single().Message);
    }

    [Theory]
    [InlineData("{}", "pass H from A: 900 for 315")] // The train stops in 1,000 ft from 30 ft/s: 15 + (8,000 + 1,000) / 30.
    [InlineData("{'noticeTime': '1 min'}", "pass H from A: 900 for 360")]
    [InlineData("{'longestSighting': '400 ft'}", "pass H from A: 900 for 396.8")] // 15 + (8,000 + 400) / 22.
    public void Duttons_figures_are_options(string options, string line) =>
        Locks
            .LockedSketches.Approached("'type': 'time', 'release': 900")
            .Expect(Of($"'rules': {{'time-release': {{'options': {options}}}}}"), "time-release", line);

    [Theory]
    [InlineData("'number': 12", "{'number': 12, 'speed': '20 mph'}", 20)]
    [InlineData("'number': 20", "{'number': 20, 'speed': '40 km/h'}", 24.9)]
    [InlineData("'number': 20, 'design': 'curved-45'", "{'number': 20, 'speed': '25 mph'}", 45)]
    [InlineData("'number': 20, 'design': 'curved-45'", "{'number': 20, 'design': 'curved-45', 'speed': '40 mph'}", 40)]
    [InlineData("'number': 20, 'speed': 10", "{'number': 20, 'speed': '25 mph'}", 10)]
    public void A_railway_has_its_own_turnout_speeds(string turnout, string row, double speed)
    {
        var plan = Short.Track("spur", 0, 9000).Turnout("1", 18_100, "up", "spur.from", turnout);

        var report = Audits.Run(plan.Json, Of($"'turnoutSpeeds': [{row}]"), "turnout-speed");

        Assert.Equal(speed, report.Results.Single().Required);
        Assert.Contains(report.Notices, notice =>
            notice.StartsWith("turnout speeds set: No. ", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData(
        "'rules': {'signal-spaceing': 'off'}",
        "signalaudit.json:1:12: rules: there is no rule \"signal-spaceing\"; did you mean \"signal-spacing\"?"
    )]
    [InlineData("'rules': {'audit-coverage': 'off'}", "audit-coverage cannot be set or waived")]
    [InlineData("'rules': {'signal-spacing': 'eror'}", "did you mean \"error\"?")]
    [InlineData("'rules': {'signal-spacing': false}", "rules.signal-spacing")]
    [InlineData(
        "'rules': {'time-release': {'options': {'noticetime': 10}}}",
        "time-release has no option \"noticetime\"; did you mean \"noticeTime\"?"
    )]
    [InlineData(
        "'rules': {'time-release': {'severity': 'off', 'options': {'x': 10}}}",
        "time-release has no option \"x\""
    )]
    [InlineData(
        "'rules': {'time-release': {'options': {'longestSighting': 1000}}}",
        "it must be a length with its unit"
    )]
    [InlineData(
        "'rules': {'time-release': {'options': {'longestSighting': '30 mph'}}}",
        "it must be a length with its unit"
    )]
    [InlineData(
        "'rules': {'time-release': {'options': {'longestSighting': '1,5 km'}}}",
        "it must be a length with its unit"
    )]
    [InlineData("'rules': {'time-release': {'options': {'noticeTime': -1}}}", "it must be a time in seconds")]
    [InlineData("'rule': {}", "did you mean \"rules\"?")]
    [InlineData("'formatVersion': 2", "update SignalAudit")]
    [InlineData("'scriptTimeout': 0", "scriptTimeout")]
    [InlineData("'turnoutSpeeds': [{'number': 8, 'speed': '10'}]", "it must be a speed with its unit")]
    [InlineData(
        "'turnoutSpeeds': [{'number': 8, 'speed': '10 mph'}, {'number': 8, 'speed': '9 mph'}]",
        "an earlier row has the same number"
    )]
    [InlineData(
        "'waivers': [{'rule': 'spacing', 'subject': 'B', 'reason': 'r', 'approver': 'a'}]",
        "there is no rule \"spacing\""
    )]
    [InlineData(
        "'waivers': [{'rule': 'audit-coverage', 'subject': 'B', 'reason': 'r', 'approver': 'a'}]",
        "cannot be set or waived"
    )]
    [InlineData("'waivers': [{'rule': 'signal-spacing', 'subject': 'B', 'reason': 'r'}]", "approver")]
    [InlineData(
        "'waivers': [{'rule': 'signal-spacing', 'subject': 'B', 'reason': ' ', 'approver': 'a'}]",
        "it may not be blank"
    )]
    [InlineData(
        "'waivers': [{'rule': 'signal-spacing', 'subject': 'B', 'reason': 'r', 'approver': 'a', 'expires': '2030-02-30'}]",
        "is not a date"
    )]
    [InlineData(
        "'waivers': [{'rule': 'signal-spacing', 'subject': 'B', 'reason': 'r', 'approver': 'a', 'margin': 'some'}]",
        "it must be a figure with its unit"
    )]
    public void A_fault_is_refused_with_its_place(string members, string told)
    {
        var fault = Assert.Single(Assert.Throws<InputException>(() => Of(members).OptionsFor(Audits.BuiltIn)).Faults);

        Assert.NotNull(fault.Location);
        Assert.Contains(told, fault.ToString());
    }
}
