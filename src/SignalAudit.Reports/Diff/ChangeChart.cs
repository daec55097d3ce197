using System.Text.Json;
using SignalAudit.Reports.Drawings;

namespace SignalAudit.Reports;

/// <summary>The sheets of both plans on which something changed, with each such element marked.</summary>
internal sealed class ChangeChart
{
    public const string Key =
        "Only the sheets with a change are shown. What changed is shaded, and its name says how. The old plan's sheets "
        + "show what was removed, and where what moved stood before.";

    public const string WhenEmpty = "No change is marked on the chart. The table of changes has them all.";

    private const int MostSheets = 150;

    private readonly Side now;
    private readonly Side before;

    public ChangeChart(PlanDiff diff, double width)
    {
        now = new Side("New", diff.New, diff.Changes.Where(change => !RemovesElement(change)), width);
        before = new Side("Old", diff.Old, diff.Changes.Where(IsOnOldChart), width);
    }

    /// <summary>The new plan's, and then the old one's.</summary>
    public IEnumerable<Drawing> Drawings => now.Drawings.Concat(before.Drawings);

    /// <summary>Null if every sheet with a change is shown.</summary>
    public string? CutNotice =>
        now.IsCut || before.IsCut
            ? $"Cut: only the first {MostSheets} sheets with a change in each plan are shown."
            : null;

    /// <summary>Such as: New sheet 2, New view 1. Empty for a change that has no place.</summary>
    public string SheetsOf(PlanChange change) => Wording.Few(now.SheetsOf(change).Concat(before.SheetsOf(change)));

    private static bool RemovesElement(PlanChange change) => change is { Type: ChangeType.Removed, Key: "" };

    private static bool IsOnOldChart(PlanChange change) =>
        RemovesElement(change) || (change.Type == ChangeType.Moved && change.Kind != "track");

    private sealed class Side
    {
        private readonly string name;
        private readonly Dictionary<PlanChange, Element> subjects = new(ReferenceEqualityComparer.Instance);
        private readonly Dictionary<Element, string> words = [];
        private readonly List<Sheet> sheets;
        private readonly ILookup<Element, Sheet> sheetsWith;

        public Side(string name, PlanReport report, IEnumerable<PlanChange> changes, double width)
        {
            this.name = name;
            var elements = PlanElements
                .Of(report.Plan!)
                .ToLookup(element => (element.ElementKind, (string?)element.Id));
            var standIns = StandIns(report.Plan!);
            foreach (var change in changes)
            {
                var named = (change.Kind, change.Id);
                var isStandIn = standIns.TryGetValue(named, out var standIn);
                var subject = elements[isStandIn ? standIn : named].FirstOrDefault();
                if (subject is not null)
                {
                    subjects[change] = subject;
                    words[subject] = isStandIn ? words.GetValueOrDefault(subject, "changed") : WordFor(change, subject);
                }
            }

            var marked = (
                from sheet in words.Count == 0 ? [] : new TrackChart(report, words).All(width)
                from element in sheet.Window?.Elements.Select(part => part.Element).Distinct() ?? []
                where words.ContainsKey(element)
                select (sheet, element)
            ).ToList();
            sheets = [.. marked.Select(mark => mark.sheet).Distinct()];
            sheetsWith = marked.ToLookup(mark => mark.element, mark => mark.sheet);
        }

        public bool IsCut => sheets.Count > MostSheets;

        public IEnumerable<Drawing> Drawings =>
            sheets
                .Take(MostSheets)
                .Select(sheet =>
                    sheet.Drawing with
                    {
                        Title = $"{name} plan. {sheet.Title}",
                        Shapes = [.. Footprint.On(sheet).Where(IsShaded).SelectMany(Shading), .. sheet.Drawing.Shapes],
                    }
                );

        public IEnumerable<string> SheetsOf(PlanChange change) =>
            subjects.TryGetValue(change, out var subject)
                ? sheetsWith[subject].Select(sheet => $"{name} {sheet.Label.ToLowerInvariant()}")
                : [];

        // A row of the control table has no place of its own, so its signal is marked; and for a control line, its circuit.
        private static Dictionary<(string Kind, string? Id), (string Kind, string? Id)> StandIns(Plan plan)
        {
            var root = PlanChanges.Tree(plan.Source);
            var cab = root.TryGetProperty("cab", out var stated) ? stated : root;
            return Owners(root, "controlTable", "row", "signal")
                .Concat(Owners(cab, "controlLines", "control-line", "circuit"))
                .DistinctBy(pair => pair.Item)
                .ToDictionary();
        }

        private static IEnumerable<((string, string?) Item, (string, string?) Owner)> Owners(
            JsonElement holder,
            string list,
            string kind,
            string owner
        )
        {
            IEnumerable<JsonElement> items = holder.TryGetProperty(list, out var found) ? found.EnumerateArray() : [];
            return items.Select(item =>
                ((kind, (string?)ListItems.NameOf(item)), (owner, item.GetProperty(owner).GetString()))
            );
        }

        private static IEnumerable<Shape> Shading(Footprint print) =>
            Footprint.CentreIfSmall(print.Lines) is { } centre
                ? [new Circle(Styles.ChangeSpot, centre, 8)]
                : print.Lines.Select(line => new Line(Styles.ChangeBand, line));

        // A band along a whole track would hide the other marks, so a track that only changed has just its name.
        private bool IsShaded(Footprint print) =>
            words.TryGetValue(print.Element, out var word) && (print.Element is not Track || word != "changed");

        // Of several changes to one element, the one that alters the drawing names it.
        private string WordFor(PlanChange change, Element subject)
        {
            var isDrawn = change.Key.Length == 0 || (change.Type == ChangeType.Moved && subject is not Track);
            return isDrawn ? change.Type.Word() : words.GetValueOrDefault(subject, "changed");
        }
    }
}
