namespace SignalAudit.FormatGenerator;

/// <summary>The files that follow from the plan's schema.</summary>
public static class GeneratedFiles
{
    public const string Command = "dotnet run --project tools/FormatGenerator";

    /// <summary>The path of each within the checkout, and what it should hold.</summary>
    public static IReadOnlyList<(string Path, string Text)> In(string checkout)
    {
        var plan = FormatReader.Read(File.ReadAllText(Path.Combine(checkout, "schemas/plan.schema.json")));
        return
        [
            ("src/SignalAudit.Core/Reading/PlanKeys.g.cs", ReaderCode.Of(plan)),
            ("docs/plan-keys.md", ReferencePage.Of(plan)),
        ];
    }

    private static void Main()
    {
        foreach (var (path, text) in In("."))
        {
            File.WriteAllText(path, text);
            Console.WriteLine($"wrote {path}");
        }
    }
}
