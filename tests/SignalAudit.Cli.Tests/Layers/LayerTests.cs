using System.Xml.Linq;
using SignalAudit.Testing;

namespace SignalAudit.Cli.Tests.Layers;

/// <summary>A plan flows one way, and nothing later is known to anything earlier.</summary>
public class LayerTests
{
    private static readonly string[] Layers =
    [
        "Units",
        "Output",
        "Input",
        "Model",
        "Motion",
        "Analysis",
        "Reading",
        "Auditing",
    ];

    /// <summary>Public members that reach against the flow, since scripts ask a train, a stretch or a service for these.</summary>
    private static readonly string[] Exceptions =
    [
        "Service.Run",
        "ServiceRun.Obstacle",
        "Stretch.GradeOverLast",
        "Stretch.MeanGrade",
        "Train.Braking",
        "Train.EmergencyBraking",
        "Train.KnownEmergencyBraking",
        "Train.SafeBraking",
    ];

    private static readonly string Source = Repository.PathOf("src");

    [Fact]
    public void No_layer_of_Core_uses_a_later_one()
    {
        var files = CoreFiles();
        Assert.All(files.Keys, file => Assert.Contains(file.Split('/')[0], Layers));

        var uses = CoreUses.AgainstTheFlow(files, Layers);

        var unlisted = uses.Where(use => !Exceptions.Contains(use.Member))
            .Select(use => $"{use.Place}: {use.Member} uses {use.Used}");
        Assert.True(!unlisted.Any(), string.Join('\n', unlisted));
        Assert.Empty(Exceptions.Except(uses.Select(use => use.Member)));
    }

    [Fact]
    public void A_use_against_the_flow_is_found_even_where_no_type_is_named()
    {
        Dictionary<string, string> files = new()
        {
            ["Model/Track.cs"] = "class Track { int Wear => this.Tonnage(); }",
            ["Motion/Traffic.cs"] = "static class Traffic { public static int Tonnage(this Track track) => 1; }",
        };

        var use = Assert.Single(CoreUses.AgainstTheFlow(files, Layers));

        Assert.Equal(new Use("Track.Wear", "Tonnage of Motion/Traffic.cs", "Model/Track.cs:1"), use);
    }

    [Theory]
    [InlineData("Core")]
    [InlineData("Rules", "Core")]
    [InlineData("Design", "Core")]
    [InlineData("Scripting", "Core")]
    [InlineData("Formats", "Core")]
    [InlineData("Reports", "Core")]
    public void The_projects_below_the_library_know_only_Core(string project, params string[] known)
    {
        var file = XDocument.Load(Path.Combine(Source, $"SignalAudit.{project}", $"SignalAudit.{project}.csproj"));

        var references = file.Descendants("ProjectReference")
            .Select(reference => (string)reference.Attribute("Include"));

        Assert.Equal(known, references.Select(path => path.Split('.')[^2]));
    }

    private static Dictionary<string, string> CoreFiles()
    {
        var core = Path.Combine(Source, "SignalAudit.Core");
        var paths = Directory
            .GetFiles(core, "*.cs", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(core, file).Replace('\\', '/'));
        return paths
            .Where(path => path.Split('/')[0] is not ("bin" or "obj"))
            .ToDictionary(path => path, path => File.ReadAllText(Path.Combine(core, path)));
    }
}
