using System.Text.Encodings.Web;
using System.Text.Json;

namespace SignalAudit;

/// <summary>The waiver that would accept what is still open of a finding, just as it stands.</summary>
internal sealed class WaiverDraft
{
    private readonly WaivableFinding finding;
    private readonly List<FindingPart> parts;
    private readonly Plan plan;
    private readonly bool needsKind;

    private WaiverDraft(WaivableFinding finding, List<FindingPart> parts, Plan plan, bool needsKind) =>
        (this.finding, this.parts, this.plan, this.needsKind) = (finding, parts, plan, needsKind);

    /// <summary>The first of the results that it would accept.</summary>
    public Result Result => parts[0].Result;

    public Outcome Outcome => finding.Outcome;

    /// <summary>The results that it would accept some of.</summary>
    public IEnumerable<FindingPart> Parts => parts;

    public static List<WaiverDraft> For(PlanReport report)
    {
        var findings = report.WaivableFindings();
        var kinds = findings.ToLookup(Name, finding => finding.Result.Subject.ElementKind);
        var sharedIds = kinds.Where(some => some.Distinct().Count() > 1).Select(some => some.Key).ToHashSet();
        List<WaiverDraft> drafts = [];
        foreach (var finding in findings)
        {
            // A train that cannot stop by one way in is left out by every way, since a waiver lists only trains.
            var barred = finding.Parts.FindAll(part => WaiverTerms.WhyNever(part) is not null);
            var open = finding.Parts.FindAll(part =>
                part.Waiver is null && !barred.Exists(bar => MayBeOneTrain(bar, part))
            );
            if (open.Count > 0)
            {
                drafts.Add(new(finding, open, report.Plan!, sharedIds.Contains(Name(finding))));
            }
        }

        return drafts;
    }

    /// <summary>On one line, as a config holds it.</summary>
    public string Json(string reason, string approver, DateOnly? expires = null)
    {
        var worst = finding.Parts.Where(IsListed).MinBy(part => part.Room)!.Alone;
        var trains = parts.Select(part => part.Finding.Train?.Id).OfType<string>().Distinct().ToList();
        (string Key, string? Value)[] members =
        [
            ("rule", Text(Result.Rule.Id)),
            ("subject", Text(Result.Subject.Id)),
            ("subjectKind", needsKind ? Text(Result.Subject.ElementKind) : null),
            ("from", Text(Result.From?.Id)),
            ("key", finding.HasSiblings || !FindingKeys.IsPlain(finding.Parts[0]) ? Text(finding.Key) : null),
            ("plan", Text(plan.Id)),
            ("outcome", Outcome == Outcome.Unchecked ? Text("unchecked") : null),
            ("trains", trains.Count == 0 ? null : $"[{string.Join(", ", trains.Select(Text))}]"),
            ("margin", worst.Margin is null ? null : WaiverTerms.MarginAsJson(worst)),
            ("reason", Text(reason)),
            ("approver", Text(approver)),
            ("expires", expires is { } day ? FormattableString.Invariant($"\"{day:yyyy-MM-dd}\"") : null),
        ];
        var stated = members.Where(member => member.Value is not null);
        return $"{{{string.Join(", ", stated.Select(member => $"\"{member.Key}\": {member.Value}"))}}}";
    }

    private static (string, string) Name(WaivableFinding finding) =>
        (finding.Result.Rule.Id, finding.Result.Subject.Id);

    private static bool MayBeOneTrain(FindingPart a, FindingPart b) =>
        a.Finding.Train is null || b.Finding.Train is null || a.Finding.Train == b.Finding.Train;

    private static string? Text(string? text) =>
        text is null ? null : $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    private bool IsListed(FindingPart part) => parts.Exists(open => MayBeOneTrain(open, part));
}
