using System.Globalization;

namespace SignalAudit.Formats;

/// <summary>When an element of railML 3 is in force, by its isValid periods, seen from the day of the import.</summary>
internal enum InForce
{
    ForGood,
    ForNow,
    NotYet,
    NoLonger,
}

internal sealed class Validity(DateOnly today, Layout layout)
{
    // Exporters write a far-off day for "no end".
    private const int YearsForGood = 50;

    public InForce Of(XmlPart part) => part.Named("isValid").Select(OfPeriod).DefaultIfEmpty(InForce.ForGood).Min();

    /// <summary>Everything but a speed is read whatever its period, since leaving it out is no safer.</summary>
    public void Account(XmlPart part)
    {
        var inForce = Of(part);
        if (inForce == InForce.ForNow)
        {
            layout.Assume(part, "What is in force now, but not for good, holds");
        }
        else if (inForce != InForce.ForGood)
        {
            var name = $"{part.Name} {(inForce == InForce.NotYet ? "not yet" : "no longer")} valid";
            layout.Doubts.Add(part, name, "it is not in force today, and is read as if it were");
        }
    }

    private InForce OfPeriod(XmlPart period)
    {
        var (from, to) = (Day(period, "from"), Day(period, "to"));
        if (to < today)
        {
            return InForce.NoLonger;
        }

        if (from > today)
        {
            return InForce.NotYet;
        }

        return to?.Year < today.Year + YearsForGood ? InForce.ForNow : InForce.ForGood;
    }

    // A time or a zone may follow the date.
    private DateOnly? Day(XmlPart period, string attribute)
    {
        if (period[attribute] is not { } text)
        {
            return null;
        }

        var date = text[..Math.Min(text.Length, "yyyy-MM-dd".Length)];
        if (DateOnly.TryParseExact(date, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day))
        {
            return day;
        }

        period.Refuse(layout.Draft, $"{attribute}={PlainText.Quote(text)} is not a date such as 2030-06-30");
        return null;
    }
}
