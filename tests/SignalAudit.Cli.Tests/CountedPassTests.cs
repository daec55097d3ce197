using SignalAudit.Testing;

namespace SignalAudit.Cli.Tests;

/// <summary>With no report file and no --all, a check keeps nothing of a pass but that it passed.</summary>
public class CountedPassTests
{
    public static TheoryData<string> Samples =>
        [.. Directory.GetFiles(Repository.PathOf("samples"), "*.plan.json").Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Samples))]
    public void What_is_printed_is_the_same_as_when_passes_are_kept_whole(string sample)
    {
        using var scratch = new Scratch();
        foreach (var format in new[] { "text", "json" })
        {
            string[] check = ["check", Repository.PathOf($"samples/{sample}"), "--format", format];

            var whole = Tool.Run([.. check, "-o", scratch.PathOf($"{format}.csv")]);
            var counted = Tool.Run(check);

            Assert.Equal((whole.Exit, whole.Output), (counted.Exit, counted.Output));
        }
    }
}
