using System.Text.RegularExpressions;
using SignalAudit.FormatGenerator;
using SignalAudit.Testing;

namespace SignalAudit.Cli.Tests;

public partial class DocsTests
{
    public static TheoryData<string> Pages =>
        [
            "README.md",
            .. Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(file => "docs/" + Path.GetFileName(file)),
        ];

    [Fact]
    public void The_rule_reference_is_not_stale() =>
        Assert.True(
            Tool.Run("rules", "--format", "markdown").Output == Read("docs/rules.md"),
            "Run: signalaudit rules --format markdown > docs/rules.md"
        );

    [Fact]
    public void What_is_generated_from_the_plans_schema_is_not_stale() =>
        Assert.All(GeneratedFiles.In(Repository.Root), file =>
            Assert.True(file.Text == Read(file.Path), $"{file.Path} is stale. Run: {GeneratedFiles.Command}")
        );

    [Fact]
    public void The_schema_for_editors_has_only_standard_keywords()
    {
        var schema = Tool.Run("schema").Output;

        Assert.DoesNotContain("\"x-", schema);
        Assert.Equal(2.5, FormatReader.Read(schema).Find("standard.equipmentTime").Default.Value.GetDouble());
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_link_leads_to_a_file_and_a_heading(string page)
    {
        var folder = Path.GetDirectoryName(Repository.PathOf(page));

        Assert.DoesNotContain(Link().Matches(Read(page)), link =>
        {
            var (file, anchor) = (
                link.Groups["file"].Length > 0
                    ? Path.Combine(folder, link.Groups["file"].Value)
                    : Repository.PathOf(page),
                link.Groups["anchor"]
            );
            return !Path.Exists(file) || (anchor.Success && !Anchors(file).Contains(anchor.Value));
        });
    }

    [Fact]
    public void The_README_lists_every_page() =>
        Assert.All(Directory.GetFiles(Repository.PathOf("docs"), "*.md"), file =>
            Assert.Contains($"(docs/{Path.GetFileName(file)})", Read("README.md"))
        );

    [Fact]
    public void The_example_of_the_plan_format_passes()
    {
        using var scratch = new Scratch();

        Assert.Equal(
            0,
            Tool.Run(
                "check",
                scratch.Write("a.plan.json", Read("docs/plans.md").Split("```json\n")[1].Split("```")[0])
            ).Exit
        );
    }

    private static string Read(string page) => File.ReadAllText(Repository.PathOf(page));

    private static IEnumerable<string> Anchors(string file) =>
        File.ReadLines(file)
            .Where(line => line.StartsWith('#'))
            .Select(line =>
                string.Concat(
                    line.TrimStart('#', ' ')
                        .ToLowerInvariant()
                        .Replace(' ', '-')
                        .Where(c => char.IsLetterOrDigit(c) || c == '-')
                )
            );

    [GeneratedRegex(@"\]\((?!https?:)(?<file>[^)#]*)(#(?<anchor>[^)]+))?\)")]
    private static partial Regex Link();
}
