namespace SignalAudit;

/// <summary>Applies waivers to one plan's results, and keeps account of what became of each.</summary>
internal sealed class WaiverBook
{
    private readonly Waiver[] waivers;
    private readonly ILookup<(string Rule, string Subject), Waiver> bySubject;
    private readonly Dictionary<Waiver, WaiverUse> uses = new(ReferenceEqualityComparer.Instance);
    private readonly Plan plan;
    private readonly DateOnly today;

    public WaiverBook(IEnumerable<Waiver> all, Plan plan, DateOnly today)
    {
        waivers = [.. all];
        this.plan = plan;
        bySubject = waivers.ToLookup(waiver => (waiver.Rule, waiver.Subject));
        this.today = today;
    }

    public Result Apply(Result result)
    {
        if (waivers.Length == 0 || result.Outcome is not (Outcome.Fail or Outcome.Unchecked))
        {
            return result;
        }

        var named = bySubject[(result.Rule.Id, result.Subject.Id)]
            .Where(waiver =>
                !(waiver.Expires < today)
                && (waiver.SubjectKind ?? result.Subject.ElementKind) == result.Subject.ElementKind
            )
            .ToList();
        if (
            named.Find(waiver =>
                IsForThisPlan(waiver) && waiver.From == result.From?.Id && Objection(waiver, result) is null
            ) is
            { } holding
        )
        {
            uses.TryAdd(holding, new WaiverUse(holding, WaiverState.Applied, ""));
            uses[holding] =
                uses[holding].State == WaiverState.Unused
                    ? new WaiverUse(holding, WaiverState.Applied, "")
                    : uses[holding];
            return result with { Waiver = holding };
        }

        foreach (var waiver in named)
        {
            if (!IsForThisPlan(waiver))
            {
                uses.TryAdd(
                    waiver,
                    new WaiverUse(
                        waiver,
                        WaiverState.Unused,
                        $"it is for the plan {PlainText.Quote(waiver.Plan!)}, and this one is {PlainText.Quote(plan.Id)}"
                    )
                );
            }
            else if (waiver.From == result.From?.Id)
            {
                uses[waiver] = new WaiverUse(waiver, WaiverState.Lapsed, Objection(waiver, result)!);
            }
            else
            {
                uses.TryAdd(
                    waiver,
                    new WaiverUse(
                        waiver,
                        WaiverState.Unused,
                        $"the finding there has {(result.From is null ? "no \"from\"" : $"\"from\": {PlainText.Quote(result.From.Id)}")}"
                    )
                );
            }
        }

        return result;
    }

    /// <summary>Another plan's waivers are left out, unless one names a finding here: the plan may have been renamed.</summary>
    public IReadOnlyList<WaiverUse> Uses(Func<string, bool> ran) =>
        [
            .. waivers
                .Where(waiver => IsForThisPlan(waiver) || uses.ContainsKey(waiver))
                .Select(waiver =>
                    waiver.Expires < today
                        ? new WaiverUse(
                            waiver,
                            WaiverState.Expired,
                            FormattableString.Invariant($"it ended on {waiver.Expires:yyyy-MM-dd}")
                        )
                        : uses.GetValueOrDefault(waiver)
                            ?? new WaiverUse(
                                waiver,
                                WaiverState.Unused,
                                ran(waiver.Rule) ? "no finding in this plan needs it" : "its rule did not run"
                            )
                ),
        ];

    private bool IsForThisPlan(Waiver waiver) => waiver.Plan is null || waiver.Plan == plan.Id;

    private static string? Objection(Waiver waiver, Result result)
    {
        if (result.Finding.CannotBeWaived)
        {
            return "the finding stands for checks that never ran, and that cannot be waived";
        }

        if (waiver.Accepts != result.Outcome)
        {
            return result.Outcome == Outcome.Fail
                ? "it accepts missing data, and the check now fails"
                : "it accepts a failure, and the result is unchecked; that takes \"outcome\": \"unchecked\"";
        }

        if (result.Finding.Margin is not { } margin)
        {
            return result.Finding.IsHopeless ? "no figure would be enough, and that cannot be waived"
                : waiver.Margin is not null && result.Outcome == Outcome.Fail
                    ? "it accepts a margin, and the failure has none"
                : null;
        }

        // With its unit, so that it means the same if the plan is converted.
        var now = FormattableString.Invariant($"{result.Margin} {result.Unit}").TrimEnd();
        return waiver.Margin is not { } stated
                ? $"it states no margin; to accept the finding as it is, add \"margin\": {(margin.Dimension == Dimension.Number ? now : $"\"{now}\"")}"
            : QuantityText.Read(stated, margin.Dimension, result.Notation) is not { } accepted
                ? $"its margin is of another kind than the finding's, which is {now}"
            : result.Margin < Notation.Round(result.Notation.Number(accepted), 1)
                ? $"the margin is {now}, worse than the {result.Notation.Write(accepted)} accepted"
            : null;
    }
}
