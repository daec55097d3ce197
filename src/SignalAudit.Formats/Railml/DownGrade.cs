namespace SignalAudit.Formats;

/// <summary>A gradient given only for trains running down. Files disagree on its sign, so it is never read.</summary>
/// <param name="Part">The element that gives it.</param>
/// <param name="Track">Its track.</param>
/// <param name="At">A place where it holds, or where it begins.</param>
/// <param name="PerMille">Null if it gives no one figure.</param>
internal sealed record DownGrade(XmlPart Part, RailTrack Track, double At, double? PerMille)
{
    /// <summary>Leaving it out is harmless only if the plan has as steep a grade there.</summary>
    public void Account(Layout layout)
    {
        var there = Track.Grades.Where(grade => grade.From <= At && At <= grade.To);
        if (PerMille is { } own && there.Any(grade => Math.Abs(Math.Abs(grade.Percent * 10) - Math.Abs(own)) < 0.05))
        {
            layout.Draft.LeaveOut("gradients for the down direction, since those for the up direction hold both ways");
            return;
        }

        var why = "its sign is in doubt, and no gradient for the up direction matches it";
        layout.Doubts.LeaveUnread(Part, "gradient for the down direction", why);
    }
}
