namespace SignalAudit.Reports.Drawings;

/// <summary>Every style that a drawing uses. Colour only ever repeats what a shape, a dash or a word already says.</summary>
internal static class Styles
{
    private const int Ink = 0x1B1F24,
        Grey = 0x565E69,
        Pale = 0xC4CAD2,
        Wash = 0xEDF0F4,
        White = 0xFFFFFF,
        Red = 0xB3261E,
        Blue = 0x14539A,
        Amber = 0x8A5300,
        Purple = 0x6A1B9A,
        Lilac = 0xDDB8F0;

    public static readonly Style Track = new("track") { Stroke = Ink, Width = 2 };
    public static readonly Style DarkTrack = new("dark-track") { Stroke = Grey, Width = 0.8 };
    public static readonly Style Beyond = new("beyond")
    {
        Stroke = Grey,
        Width = 1.2,
        Dashes = [2, 2],
    };
    public static readonly Style Stroke = new("stroke") { Stroke = Ink, Width = 0.9 };
    public static readonly Style Hairline = new("hairline") { Stroke = Grey, Width = 0.4 };
    public static readonly Style Grid = new("grid") { Stroke = Pale, Width = 0.4 };
    public static readonly Style Dotted = new("dotted")
    {
        Stroke = Grey,
        Width = 0.6,
        Dashes = [1.5, 2],
    };
    public static readonly Style Hollow = new("hollow")
    {
        Stroke = Ink,
        Width = 0.9,
        Fill = White,
    };
    public static readonly Style Solid = new("solid")
    {
        Stroke = Ink,
        Width = 0.9,
        Fill = Ink,
    };
    public static readonly Style Feature = new("feature")
    {
        Stroke = Grey,
        Width = 0.4,
        Fill = 0xD9DEE5,
    };
    public static readonly Style Cell = new("cell") { Stroke = Grey, Width = 0.4 };
    public static readonly Style Shade = new("shade") { Fill = Wash };
    public static readonly Style Slope = new("slope") { Fill = 0xDDE3EA };
    public static readonly Style Gap = new("gap") { Fill = 0xFCEBC8 };
    public static readonly Style Section = new("section") { Stroke = Blue, Width = 1.1 };
    public static readonly Style Curve = new("curve") { Stroke = Blue, Width = 1.8 };
    public static readonly Style Tail = new("tail")
    {
        Stroke = Blue,
        Width = 0.9,
        Dashes = [4, 2],
    };
    public static readonly Style Body = new("body") { Fill = 0xD5E4F5 };
    public static readonly Style Danger = new("danger") { Stroke = Red, Width = 1.6 };
    public static readonly Style DangerFill = new("danger-fill")
    {
        Stroke = Red,
        Width = 0.9,
        Fill = Red,
    };
    public static readonly Style DangerWash = new("danger-wash") { Fill = 0xF9DEDC };

    public static readonly Style ChangeSpot = new("change-spot") { Fill = Lilac };
    public static readonly Style ChangeBand = new("change-band") { Stroke = Lilac, Width = 8 };

    public static readonly Style Changed = new("changed")
    {
        Fill = Purple,
        FontSize = 8,
        IsBold = true,
    };
    public static readonly Style Name = new("name")
    {
        Fill = Ink,
        FontSize = 8,
        IsBold = true,
    };
    public static readonly Style Failed = new("failed")
    {
        Fill = Red,
        FontSize = 8,
        IsBold = true,
    };
    public static readonly Style Unchecked = new("unchecked")
    {
        Fill = Amber,
        FontSize = 8,
        IsBold = true,
    };
    public static readonly Style Text = new("text") { Fill = Ink, FontSize = 7.5 };
    public static readonly Style Small = new("small") { Fill = Grey, FontSize = 6.5 };
    public static readonly Style Circuit = new("circuit") { Fill = Blue, FontSize = 6.5 };

    public static IEnumerable<Style> All =>
        typeof(Styles)
            .GetFields()
            .Select(member => (Style)member.GetValue(null)!)
            .OrderBy(style => style.Name, StringComparer.Ordinal);
}
