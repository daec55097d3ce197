using System.Xml.Linq;
using SignalAudit.Testing;

namespace SignalAudit.Formats.Tests;

/// <summary>Every kind of railML element and attribute is used, set aside or unread.</summary>
public class RailmlLedgerTests
{
    private const string Two = "junction-2.4.railml";
    private const string Three = "junction-3.2.railml";

    [Theory]
    [InlineData(Two)]
    [InlineData(Three)]
    public void The_samples_leave_nothing_unread(string sample) => Assert.Empty(Imported.Railml(Read(sample)).Open());

    [Theory]
    [InlineData(Two)]
    [InlineData(Three)]
    [InlineData("slip-3.2.railml")]
    public void A_name_that_was_never_seen_is_unread_or_refused(string sample)
    {
        var root = XElement.Parse(Read(sample));
        foreach (var element in root.Descendants().DistinctBy(element => element.Name).ToList())
        {
            var name = element.Name;
            element.Name = name.Namespace + "novel";
            AssertBlocked(root, name.LocalName);
            element.Name = name;

            element.SetAttributeValue("novel", "1");
            AssertBlocked(root, $"{name.LocalName}/@novel");
            element.SetAttributeValue("novel", null);
        }
    }

    [Fact]
    public void What_is_harmless_is_listed_and_costs_no_step()
    {
        var wires = "<electrificationChanges><electrificationChange pos='0' type='overhead'/></electrificationChanges>";
        var imported = Imported.Railml(Read(Two).Replace("<trackElements>", "<trackElements>" + wires));

        Assert.Empty(imported.Open());
        Assert.Contains("set aside (electrification): electrificationChange", Audits.Run(imported.Text).Notices);
    }

    [Theory]
    [InlineData(Two, "<signals>", "<route id='x'/><signals>", "route")]
    [InlineData(Two, "<tracks>", "<signal id='x' pos='50' dir='up' type='main'/><tracks>", "signal")]
    [InlineData(Two, "type=\"shunting\"", "type=\"mian\"", "signal with no function")]
    [InlineData(Two, "course=\"right\"", "course=\"straight\"", "curved continuing leg")]
    [InlineData(Two, "vMax=\"120\"", "vMax=\"120\" mandatoryStop=\"true\"", "speedChange/@mandatoryStop")]
    [InlineData(Three, "<signalsIL>", "<overlap id='x'/><signalsIL>", "overlap")]
    [InlineData(Three, "<speeds>", "<crossing id='x'/><speeds>", "crossing with no place")]
    public void What_no_rule_checks_is_unread(string sample, string old, string @new, string name) =>
        Assert.Equal([name], Imported.Railml(Read(sample).Replace(old, @new)).Open());

    [Theory]
    [InlineData(Three, "<refersTo ref=\"a\"/>", "<refersTo ref=\"z\"/>", ":92:", "dangling")]
    [InlineData(Three, "<refersTo ref=\"a\"/>", "<refersTo ref=\"d1\"/>", ":92:", "needs a signalIS")]
    [InlineData(Three, "netRelationRef=\"r1\"", "netRelationRef=\"z\"", ":69:", "dangling")]
    [InlineData(Three, "id=\"R1-at\" netElementRef=\"west\"", "netElementRef=\"z\"", ":44:", "dangling")]
    [InlineData(
        Three,
        "bay-at\"><associatedNetElement netElementRef=\"bay",
        "x\"><associatedNetElement netElementRef=\"z",
        ":73:",
        "dangling"
    )]
    [InlineData(Two, "vMax=\"120\"", "vMax=\"120\" profileRef=\"z\"", ":18:", "dangling")]
    public void A_reference_that_leads_nowhere_is_a_located_fault(
        string sample,
        string old,
        string @new,
        params string[] fault
    ) => Imported.Railml(Read(sample).Replace(old, @new)).IsRefused(fault);

    private static string Read(string sample) => File.ReadAllText(Repository.PathOf("samples/railml/" + sample));

    private static void AssertBlocked(XElement root, string name)
    {
        var imported = Imported.Railml(root.ToString());
        Assert.True(imported.Text is null || imported.Open().Length > 0, name);
    }
}
