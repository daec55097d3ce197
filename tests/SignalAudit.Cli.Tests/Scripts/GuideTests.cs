using System.Reflection;
using System.Text.RegularExpressions;
using SignalAudit.Scripting;
using SignalAudit.Testing;

namespace SignalAudit.Cli.Tests.Scripts;

/// <summary>Holds the pages on scripts, configuration and rulebooks to the tool.</summary>
public sealed class GuideTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    private static string Page(string name) => File.ReadAllText(Repository.PathOf($"docs/{name}.md"));

    private static MatchCollection Blocks(string page) =>
        Regex.Matches(
            Page(page),
            "^```(?<language>[a-z]+)\n(?<text>.*?)^```",
            RegexOptions.Multiline | RegexOptions.Singleline
        );

    [Fact]
    public void The_guide_leads_from_an_empty_folder_to_a_tested_rule()
    {
        var page = Page("scripts");
        Assert.Contains(Blocks("scripts"), block => block.Groups["language"].Value == "csharp");
        foreach (Match block in Blocks("scripts"))
        {
            var text = block.Groups["text"].Value;
            if (block.Groups["language"].Value == "console")
            {
                var lines = text.Split('\n', 2);
                var run = OwnProcess.Run(scratch.Folder, lines[0].Split(' ')[2..]);
                Assert.Equal("", run.Error);
                Assert.Contains(lines[1], run.Output.Replace('\\', '/'));
            }
            else
            {
                scratch.Write(
                    Regex.Match(page[..block.Index], " as `([^`]+)`", RegexOptions.RightToLeft).Groups[1].Value,
                    text
                );
            }
        }
    }

    [Fact]
    public void The_reference_has_every_word_of_a_script() =>
        Assert.All(
            typeof(Script)
                .GetMembers(BindingFlags.Public | BindingFlags.Static)
                .Where(member => member is not MethodInfo { IsSpecialName: true }),
            member => Assert.Matches($"`{member.Name}[`(]", Page("scripts"))
        );

    [Fact]
    public void The_reference_of_types_is_not_stale()
    {
        var page = ScriptReference.Page();
        var isCurrent = File.Exists(Repository.PathOf("docs/script-api.md")) && Page("script-api") == page;
        if (!isCurrent)
        {
            File.WriteAllText(Repository.PathOf("docs/script-api.received.txt"), page);
        }

        Assert.True(isCurrent, "Run: mv docs/script-api.received.txt docs/script-api.md");
    }

    [Fact]
    public void The_sample_config_is_sound()
    {
        var run = Tool.Run(
            "rules",
            "--config",
            scratch.Write(
                "c.json",
                Blocks("configuration").Single(block => block.Groups["language"].Value == "json").Groups["text"].Value
            )
        );

        Assert.Equal((0, ""), (run.Exit, run.Error));
        Assert.Matches("longest-block +note", run.Output);
    }

    [Fact]
    public void The_sample_rulebook_is_sound()
    {
        scratch.Write("book.json", Blocks("rulebooks").Single().Groups["text"].Value);
        var plan = scratch.Write(
            "a.plan.json",
            new Sketch().Standard("'rulebook': 'book.json'").Signal("A", 10_000).Signal("B", 18_000).Json
        );

        Assert.Contains("A Yellow (10,000 ft) → B Red (18,000 ft)", Tool.Run("check", plan).Output);
    }
}
