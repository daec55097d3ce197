using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Xml.Linq;
using SignalAudit.Cli.Tests.Scripts;
using SignalAudit.Library;
using SignalAudit.Testing;

namespace SignalAudit.Cli.Tests.Library;

public class FrontDoorTests
{
    // What the library hands back, and the wording of messages. None of them can read, audit or write a plan.
    private static readonly string[] SharedWords =
    [
        nameof(Crash),
        nameof(Fault),
        nameof(InputException),
        nameof(PlainText),
        nameof(Plan),
        nameof(Severity),
        nameof(SourceLocation),
        nameof(Spelling),
        nameof(Verdict),
        nameof(Wording),
    ];

    [Fact]
    public void The_command_line_reaches_the_rest_through_the_library_alone()
    {
        var used = TypesUsedBy(typeof(App).Assembly);

        var pastTheDoor = used.Where(type => type.Assembly != "SignalAudit.Library");

        Assert.Contains(("SignalAudit.Library", nameof(AuditSession)), used);
        Assert.DoesNotContain(pastTheDoor, type =>
            type.Assembly != "SignalAudit.Core" || !SharedWords.Contains(type.Name)
        );
    }

    [Fact]
    public void The_package_holds_every_project_and_asks_for_all_that_they_use()
    {
        var parts = Items("src/SignalAudit.Library/Parts.props", "LibraryPart")
            .Select(Path.GetFileNameWithoutExtension);
        var projects = Directory
            .GetFiles(Repository.PathOf("src"), "*.csproj", SearchOption.AllDirectories)
            .Select(Path.GetFileNameWithoutExtension)
            .Except(["SignalAudit.Cli", "SignalAudit.Library"]);

        var needed = parts.SelectMany(part => Items($"src/{part}/{part}.csproj", "PackageReference"));

        Assert.Equal(projects.Order(), parts.Order());
        Assert.Equal(
            needed.Distinct().Order(),
            Items("src/SignalAudit.Library/Packaging.props", "PackageReference").Order()
        );
    }

    [Fact]
    public void Checking_a_JSON_plan_loads_no_compiler_and_no_PDF_or_spreadsheet_code()
    {
        using var scratch = new Scratch();
        var start = new System.Diagnostics.ProcessStartInfo(
            OwnProcess.Command[0],
            [OwnProcess.Command[1], "check", Repository.PathOf("samples/subdivision.plan.json"), "--no-config"]
        );
        start.Environment["DOTNET_STARTUP_HOOKS"] = typeof(StartupHook).Assembly.Location;

        var loaded = OwnProcess.Start(start, scratch.Folder).Error;

        Assert.Contains("loaded SignalAudit.Library", loaded);
        Assert.DoesNotMatch(
            @"CodeAnalysis|PdfSharp|ClosedXML|CsvHelper|SignalAudit\.(Formats|Scripting|Design)",
            loaded
        );
    }

    private static IEnumerable<string> Items(string project, string kind) =>
        XDocument.Load(Repository.PathOf(project)).Descendants(kind).Select(item => item.Attribute("Include").Value);

    private static List<(string Assembly, string Name)> TypesUsedBy(Assembly assembly)
    {
        using var image = new PEReader(File.OpenRead(assembly.Location));
        var metadata = image.GetMetadataReader();
        List<(string, string)> used = [];
        foreach (var type in metadata.TypeReferences.Select(metadata.GetTypeReference))
        {
            if (type.ResolutionScope.Kind != HandleKind.AssemblyReference)
            {
                continue;
            }

            var owner = metadata.GetString(
                metadata.GetAssemblyReference((AssemblyReferenceHandle)type.ResolutionScope).Name
            );
            if (owner.StartsWith("SignalAudit", StringComparison.Ordinal))
            {
                used.Add((owner, metadata.GetString(type.Name)));
            }
        }

        return used;
    }
}
