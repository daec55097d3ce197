using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using SignalAudit.Testing;

namespace SignalAudit.Cli.Tests;

public partial class SampleTests
{
    [Fact]
    public void The_sound_subdivision_has_nothing_to_attend_to() => Assert.Empty(Results("subdivision"));

    [Fact]
    public void The_transit_line_has_nothing_to_attend_to() => Assert.Empty(Results("cab-transit"));

    [Fact]
    public void The_draft_fails_exactly_the_rules_that_it_says_it_does()
    {
        var stated = JsonNode
            .Parse(File.ReadAllText(Repository.PathOf("samples/draft.plan.json")))["properties"]["faults"]
            .AsObject()
            .Select(fault => fault.Key);

        Assert.Equal(
            stated.Order(),
            Results("draft")
                .Where(result => (string)result["outcome"] == "fail")
                .Select(result => (string)result["rule"])
                .Distinct()
                .Order()
        );
    }

    [Theory]
    [InlineData("subdivision.plan.json", "text")]
    [InlineData("subdivision.plan.json", "json")]
    [InlineData("draft.plan.json", "text")]
    [InlineData("draft.plan.json", "json")]
    public Task Report(string sample, string format) =>
        Snapshot($"{sample.Split('.')[0]}-{format}", Repository.PathOf($"samples/{sample}"), "--format", format);

    [Fact]
    public Task Worked_examples() =>
        Snapshot("articles-text", Repository.PathOf("samples/articles"), "--all", "--working");

    private static Task Snapshot(string name, params string[] args)
    {
        var text = Tool.Run(["check", .. args])
            .Output.Replace(SignalAudit.Report.ToolVersion, "x.y.z", StringComparison.Ordinal);
        return Verifier
            .Verify(SamplePath().Replace(text, path => "samples" + Separators().Replace(path.Groups[1].Value, "/")))
            .UseDirectory("Snapshots")
            .UseFileName(name)
            .DisableDiff();
    }

    private static JsonArray Results(string sample) =>
        Tool.Run("check", Repository.PathOf($"samples/{sample}.plan.json"), "--format", "json")
            .Json["plans"][0]["results"]
            .AsArray();

    [GeneratedRegex(@"(?<=^|""file"": "")[^""\n]*samples([\\/][^"":\n]*\.json)", RegexOptions.Multiline)]
    private static partial Regex SamplePath();

    [GeneratedRegex(@"\\+")]
    private static partial Regex Separators();
}
