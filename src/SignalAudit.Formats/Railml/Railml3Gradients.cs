namespace SignalAudit.Formats;

/// <summary>
/// Reads the gradient curves of railML 3. Their figures are per mille, rising the way that they are drawn.
/// </summary>
internal sealed class Railml3Gradients(NetElements elements, Layout layout)
{
    private const int MostSteps = 100;

    // Per mille: what exporters lose in rounding.
    private const double Slack = 0.5;

    // Per mille, rising going up.
    private readonly Dictionary<RailTrack, List<(double From, double To, double PerMille)>> constant = [];

    private PlanDraft Draft => layout.Draft;

    public void Read(List<XmlPart> parts)
    {
        // A curve that changes may take its first gradient from a constant one beside it.
        foreach (var curve in parts.Select(CurveOf).OrderBy(curve => curve.Change != 0).ToList())
        {
            if (curve.Change == 0)
            {
                ReadConstant(curve);
            }
            else if (curve.Stretches.Count > 0)
            {
                ReadChanging(curve);
            }
        }
    }

    private static void Add(RailStretch stretch, double from, double to, double perMille, XmlPart part) =>
        stretch.Track.Grades.Add((from, to, Math.Round(perMille / (stretch.IsUp ? 10 : -10), 7) + 0.0, part));

    private Curve CurveOf(XmlPart part)
    {
        var gradient = part.Number("gradient", Draft);
        var all = elements.Located(part).FindAll(stretch => stretch.From < stretch.To);
        foreach (var stretch in all.Where(stretch => stretch.Applies == "reverse"))
        {
            layout.DownGrades.Add(new DownGrade(part, stretch.Track, (stretch.From + stretch.To) / 2, gradient));
        }

        var stretches = all.FindAll(stretch => stretch.Applies != "reverse");
        if (gradient is not (null or 0) && stretches.Exists(stretch => stretch is { Applies: "normal", IsUp: false }))
        {
            var why = "it is drawn against the direction that it is for, and is taken to rise the way that it is drawn";
            layout.Doubts.Add(part, "gradientCurve drawn backwards", why);
        }

        // A hill has a positive radius.
        var length = stretches.Sum(stretch => stretch.To - stretch.From);
        var radius = part.Number("radius", Draft);
        var change = part.Number("deltaGradient", Draft) ?? (radius is null or 0 ? 0 : -1000 * length / radius.Value);
        return new Curve(part, stretches, length, gradient, change);
    }

    private void ReadConstant(Curve curve)
    {
        foreach (var stretch in curve.Stretches)
        {
            if (curve.Gradient is not { } gradient)
            {
                LeaveUnknown(curve.Part);
                return;
            }

            Add(stretch, stretch.From, stretch.To, gradient, curve.Part);
            constant.TryAdd(stretch.Track, []);
            constant[stretch.Track].Add((stretch.From, stretch.To, stretch.IsUp ? gradient : -gradient));
        }
    }

    private void ReadChanging(Curve curve)
    {
        var before = Beside(curve.Stretches[0], isAhead: false);
        var byAfter = Beside(curve.Stretches[^1], isAhead: true) - curve.Change;
        if ((curve.Gradient ?? before ?? byAfter) is not { } first)
        {
            LeaveUnknown(curve.Part);
            return;
        }

        var neighbours = new[] { before, byAfter }.OfType<double>().ToList();
        var fits = neighbours.Count == 0 || neighbours.Exists(gradient => Math.Abs(gradient - first) <= Slack);
        if (!fits || curve.Part.Word("curveType") == "mixed")
        {
            var why = "it is mixed, or meets neither gradient beside it, so it may not change evenly as is assumed";
            layout.Doubts.Add(curve.Part, "gradientCurve of unknown shape", why);
        }

        Draft.Assume(
            "A gradient curve with a deltaGradient or a radius changes evenly from its first gradient, "
                + "and is written as steps of its mean."
        );
        var rate = curve.Change / curve.Length;
        foreach (var stretch in curve.Stretches)
        {
            var change = rate * (stretch.To - stretch.From);
            AddSteps(stretch, first, change, curve.Part);
            first += change;
        }
    }

    // A step to each per mille of change.
    private static void AddSteps(RailStretch stretch, double first, double change, XmlPart part)
    {
        var length = stretch.To - stretch.From;
        var steps = (int)Math.Clamp(Math.Min(Math.Ceiling(Math.Abs(change) - 1e-9), length), 1, MostSteps);
        double At(int step) => Math.Round(stretch.From + length * step / steps, 6);
        for (var step = 0; step < steps; step++)
        {
            var share = (step + 0.5) / steps;
            Add(stretch, At(step), At(step + 1), first + change * (stretch.IsUp ? share : 1 - share), part);
        }
    }

    // The constant gradient that meets one end of a stretch, rising the way that the stretch is drawn.
    private double? Beside(RailStretch stretch, bool isAhead)
    {
        var (track, looksUp) = (stretch.Track, stretch.IsUp == isAhead);
        var (at, end) = looksUp ? (stretch.To, track.To) : (stretch.From, track.From);
        if (at == end.At && end.Joined is { } next)
        {
            (track, at, looksUp) = (next.Track, next.At, !next.IsTo);
        }

        foreach (var (from, to, perMille) in constant.GetValueOrDefault(track) ?? [])
        {
            if (Math.Abs((looksUp ? from : to) - at) < Layout.Hair)
            {
                return looksUp == isAhead ? perMille : -perMille;
            }
        }

        return null;
    }

    private void LeaveUnknown(XmlPart part) =>
        layout.Doubts.LeaveUnread(part, "gradientCurve with no gradient", "the grade there stays unknown");

    private sealed record Curve(
        XmlPart Part,
        List<RailStretch> Stretches,
        double Length,
        double? Gradient,
        double Change
    );
}
