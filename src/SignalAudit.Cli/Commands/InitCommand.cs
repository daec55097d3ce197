using System.CommandLine;
using System.Text;

namespace SignalAudit.Cli;

internal sealed class InitCommand : ICommand
{
    private const string StarterFolder = "starter/";
    private const string Description =
        "Write a starter plan, config and script rule, and settings for VS Code. "
        + "A file that is there already is left as it is.";

    private readonly Argument<string> folder = new("folder")
    {
        Description = "Where to write. It is made if need be.",
        DefaultValueFactory = _ => ".",
    };
    private readonly Option<bool> workbook = Flags.Switch(
        "--workbook",
        "Also write empty-plan.xlsx, a workbook with notes and drop-down lists to fill in."
    );
    private readonly Option<bool> bundled = Flags.Switch(
        "--bundled",
        "Also copy the scripts that ship with the tool into bundled-rules, to read or adapt."
    );

    public Command Build(Terminal terminal)
    {
        var command = new Command("init", Description) { folder, workbook, bundled };
        command.SetAction(parsed => Init(parsed, terminal));
        return command;
    }

    private static IEnumerable<NewFile> StarterFiles()
    {
        var assembly = typeof(InitCommand).Assembly;
        return assembly
            .GetManifestResourceNames()
            .Where(name => name.StartsWith(StarterFolder, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .Select(name => CopyOf(name[StarterFolder.Length..], () => assembly.GetManifestResourceStream(name)!));
    }

    private static IEnumerable<NewFile> BundledScripts()
    {
        var files = Directory.GetFiles(BundledFiles.ScriptFolder, "*", SearchOption.AllDirectories);
        foreach (var file in files.Order(StringComparer.Ordinal))
        {
            var name = Path.Combine("bundled-rules", Path.GetRelativePath(BundledFiles.ScriptFolder, file));
            yield return CopyOf(name, () => File.OpenRead(file));
        }
    }

    private static NewFile CopyOf(string name, Func<Stream> open) => new(name, target =>
        {
            using var source = open();
            source.CopyTo(target);
        });

    private static NewFile Holding(string name, string text) =>
        new(name, target => target.Write(Encoding.UTF8.GetBytes(text)));

    private static bool CreateIfMissing(string file, Action<Stream> write)
    {
        try
        {
            if (Path.Exists(file) || new FileInfo(file).LinkTarget is not null)
            {
                return false;
            }

            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(file))!);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            const string Fix = "look for a file of that name, or a read-only folder";
            throw new InputException(file, null, $"the file was not written: its folder cannot be made; {Fix}");
        }

        OutputFile.Write(file, [], write);
        return true;
    }

    private void Init(ParseResult parsed, Terminal terminal)
    {
        List<NewFile> files = [.. StarterFiles(), .. EditorFiles.All.Select(file => Holding(file.Name, file.Text))];
        if (parsed.GetValue(workbook))
        {
            files.Add(new NewFile("empty-plan.xlsx", PlanConversion.WriteEmptyWorkbook));
        }

        if (parsed.GetValue(bundled))
        {
            files.AddRange(BundledScripts());
        }

        var root = parsed.GetValue(folder)!;
        var isHere = root == ".";
        foreach (var (name, write) in files)
        {
            var path = isHere ? name : Path.Combine(root, name);
            terminal.Line(CreateIfMissing(path, write) ? $"wrote  {path}" : $"kept   {path}");
        }

        terminal.Line();
        terminal.Line(isHere ? "Next:" : "Next, in that folder:");
        terminal.Line($"  signalaudit check starter.plan.json --config {BundledFiles.ConfigName}");
        terminal.Line("  signalaudit test rules");
    }

    private sealed record NewFile(string Name, Action<Stream> Write);
}
