using System.CommandLine;
using SignalAudit.Formats;
using SignalAudit.Scripting;

namespace SignalAudit.Cli;

internal sealed class InitCommand : ICommand
{
    private const string Starter = "starter/";

    public Command Build(Terminal terminal)
    {
        var folder = new Argument<string>("folder")
        {
            Description = "Where to write. It is made if need be.",
            DefaultValueFactory = _ => ".",
        };
        var bundled = new Option<bool>("--bundled")
        {
            Description = "Also copy the scripts that ship with the tool into bundled-rules, to read or adapt.",
        };
        var workbook = new Option<bool>("--workbook")
        {
            Description = "Also write empty-plan.xlsx, a workbook with notes and drop-down lists to fill in.",
        };
        var command = new Command(
            "init",
            "Write a starter plan, config and script rule. A file that is there already is left as it is."
        )
        {
            folder,
            workbook,
            bundled,
        };
        command.SetAction(parsed =>
        {
            var root = parsed.GetValue(folder)!;
            string PathOf(string name) => root == "." ? name : Path.Combine(root, name);
            foreach (
                var (name, write) in StarterFiles()
                    .Concat(
                        parsed.GetValue(workbook)
                            ? [("empty-plan.xlsx", stream => PlanWorkbook.WriteEmpty(stream))]
                            : []
                    )
                    .Concat(parsed.GetValue(bundled) ? BundledFiles() : [])
            )
            {
                terminal.Line($"{(Create(PathOf(name), write) ? "wrote" : "kept ")}  {PathOf(name)}");
            }

            terminal.Write(
                $"\nNext{(root == "." ? "" : ", in that folder")}:\n  signalaudit check starter.plan.json --config {Config.FileName}\n  signalaudit test rules\n"
            );
        });
        return command;
    }

    private static IEnumerable<(string Name, Action<Stream> Write)> StarterFiles() =>
        typeof(InitCommand)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Starter, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .Select(name =>
                (name[Starter.Length..], Copy(() => typeof(InitCommand).Assembly.GetManifestResourceStream(name)!))
            );

    private static IEnumerable<(string Name, Action<Stream> Write)> BundledFiles() =>
        Directory
            .GetFiles(ScriptPaths.BundledFolder, "*", SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal)
            .Select(file =>
                (
                    Path.Combine("bundled-rules", Path.GetRelativePath(ScriptPaths.BundledFolder, file)),
                    Copy(() => File.OpenRead(file))
                )
            );

    private static Action<Stream> Copy(Func<Stream> open) =>
        target =>
        {
            using var source = open();
            source.CopyTo(target);
        };

    private static bool Create(string file, Action<Stream> write)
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
            throw new InputException(
                file,
                null,
                "the file was not written: its folder cannot be made; look for a file of that name, or a read-only folder"
            );
        }

        OutputFile.Write(file, [], write);
        return true;
    }
}
