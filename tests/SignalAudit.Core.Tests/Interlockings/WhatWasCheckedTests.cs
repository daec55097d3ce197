using SignalAudit.Testing;
using static SignalAudit.Core.Tests.Interlockings.Layouts;

namespace SignalAudit.Core.Tests.Interlockings;

/// <summary>What a report says of a plan that gives all of the plant's data, some of it, or none.</summary>
public class WhatWasCheckedTests
{
    private static readonly string[] Sections = ["236.51", "236.58", "236.303", "236.311", "236.403"];

    [Fact]
    public void A_plan_with_none_of_the_keys_passes_and_each_rule_is_named_as_not_run()
    {
        var report = Audits.Run(new Sketch().Signal("A", 10_000).Signal("B", 20_000).Json);

        Assert.Equal(Verdict.Pass, report.Verdict);
        var notice = Assert.Single(report.Notices, notice => notice.StartsWith("not run", StringComparison.Ordinal));
        Assert.Contains("fouling-circuit, signal-clearance (no \"clearance\")", notice);
        Assert.Contains(
            "needless-conflict, route-circuits, route-conflicts, route-switches, route-table, traffic-locking (no \"controlTable\")",
            notice
        );
        Assert.All(Statuses(report, [.. Sections, "236.308", "236.404"]), status =>
            Assert.Equal("not-checked", status)
        );
    }

    [Fact]
    public void The_federal_rules_with_no_data_are_not_checked()
    {
        var report = Audits.Run(Merge.UnderFra().Json);

        Assert.All(Statuses(report, "236.0", "236.54", "236.301"), status => Assert.Equal("not-checked", status));
    }

    [Fact]
    public void A_full_table_meets_its_sections_as_far_as_a_plan_can() =>
        Assert.Equal(
            ["met-in-part", "met-in-part", "met-in-part", "met-in-part", "met"],
            Statuses(Audits.Run(Crossover.UnderFra().Json), Sections)
        );

    [Fact]
    public void A_table_of_conflicts_alone_says_nothing_of_switches_or_circuits()
    {
        var plan = Merge.UnderFra().Table("'signal': 'M', 'conflicts': ['S']", "'signal': 'S', 'conflicts': ['M']");

        Assert.Equal(
            ["not-checked", "not-checked", "met"],
            Statuses(Audits.Run(plan.Json), "236.303", "236.311", "236.403")
        );
    }

    [Fact]
    public void A_route_with_no_row_keeps_the_sections_from_being_met()
    {
        var crossing = Crossing.UnderFra().Home("W", "main", 30_300, "down");
        var line = SingleLine.UnderFra().Home("X", "main", 70_000, "down");

        Assert.Equal(["met-in-part"], Statuses(Audits.Run(crossing.Json), "236.403"));
        Assert.Equal(["met-in-part"], Statuses(Audits.Run(line.Json), "236.404"));
    }

    [Fact]
    public void A_derived_row_is_no_independent_check()
    {
        var report = Audits.Run(Crossover.UnderFra().Set("2E-1", "'derived': true").Json);

        Assert.Contains(report.Notices, notice => notice.StartsWith("derived:", StringComparison.Ordinal));
        Assert.All(Statuses(report, "236.303", "236.311", "236.403"), status => Assert.Equal("not-checked", status));
        Assert.All(report.Results.Where(result => result is { Rule.Id: "route-conflicts", Subject.Id: "2E" }), result =>
            Assert.EndsWith("no independent check)", result.Message)
        );
    }

    [Theory]
    [InlineData("2E-1", "'signal': '2EE'", "2EE", "there is no signal \"2EE\"; did you mean \"2E\"?")]
    [InlineData("2E-1", "'to': '4WW'", "4WW", "there is no signal \"4WW\"; did you mean \"4W\"?")]
    [InlineData("2E-1", "'normal': ['1AA']", "1AA", "no turnout, lever or derail \"1AA\"; did you mean \"1A\"?")]
    [InlineData("2E-1", "'circuits': ['A1TT']", "A1TT", "there is no circuit \"A1TT\"; did you mean \"A1T\"?")]
    [InlineData("2E-1", "'conflicts': ['2W-11']", "2W-11", "no signal or row \"2W-11\"; did you mean \"2W-1\"?")]
    [InlineData("2E-1", "'reverse': ['1B']", "reverse", "lever \"1\" cannot lie both normal and reverse")]
    [InlineData("1A", "'foulingCircuits': ['B1TT']", "B1TT", "did you mean \"B1T\"?")]
    public void A_wrong_name_is_refused_where_it_stands(string id, string keys, string onLine, string message) =>
        AssertRefused(Crossover.Set(id, keys), onLine, message);

    [Theory]
    [InlineData("{'track': 'cross', 'at': 100001}", "100001", "100,001 ft is off track \"cross\"")]
    [InlineData("{'track': 'cros', 'at': 1}", "\"cros\"", "did you mean \"cross\"?")]
    [InlineData("{'track': 'main', 'at': 30000}", "\"b\"", "\"a\" and \"b\" are the same place")]
    public void So_is_a_diamond_off_its_track(string place, string onLine, string message) =>
        AssertRefused(Crossing.Set("D", $"'b': {place}"), onLine, message);

    private static void AssertRefused(Sketch plan, string onLine, string message)
    {
        var fault = Assert.Single(Assert.Throws<InputException>(plan.Read).Faults);

        Assert.Contains(message, fault.Message);
        Assert.Contains(onLine, plan.Json.Split('\n')[fault.Location.Line - 1]);
    }

    private static string[] Statuses(PlanReport report, params string[] sections)
    {
        var table = Compliance.WithLaw(report).ToDictionary(section => section.Name, section => section.Status);
        return [.. sections.Select(section => table[section].Word())];
    }
}
