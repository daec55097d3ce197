namespace SignalAudit.Reports;

/// <summary>The colours of tables on paper and in a workbook, as 0xRRGGBB.</summary>
internal static class Palette
{
    public const int Ink = 0x1A1A1A;
    public const int Quiet = 0x474D55;
    public const int Rule = 0xC4C9CF;
    public const int Heading = 0xE4E8EC;

    public static int Text(Tone tone) =>
        tone switch
        {
            Tone.Good => 0x17622E,
            Tone.Bad => 0xA81414,
            Tone.Doubt => 0x7A4B00,
            Tone.Quiet => Quiet,
            _ => Ink,
        };

    public static int? Wash(Tone tone) =>
        tone switch
        {
            Tone.Good => 0xE3F3E6,
            Tone.Bad => 0xFBE0DE,
            Tone.Doubt => 0xFFF1CC,
            _ => null,
        };
}
