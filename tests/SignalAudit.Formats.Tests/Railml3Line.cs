namespace SignalAudit.Formats.Tests;

/// <summary>Writes railML 3 around one net element, "ne".</summary>
internal static class Railml3Line
{
    public const string Element = "<netElement id='ne' length='6000'/>";

    public static Imported Import(string inside, string element = Element) =>
        Imported.Railml(
            $"<railML><infrastructure>{element}{inside}</infrastructure></railML>",
            new() { Today = new DateOnly(2030, 6, 1) }
        );

    public static string Signal(string id, int pos, string inside = "<isTrainMovementSignal/>", string more = "") =>
        $"<signalIS id='{id}' {more}><spotLocation netElementRef='ne' "
        + $"applicationDirection='normal' pos='{pos}'/>{inside}</signalIS>";

    public static string Interlocked(string id, string more = "") =>
        $"<signalIL id='{id}-il' {more}><refersTo ref='{id}'/></signalIL>";

    public static string Route(string from, string to, string more = "", string inside = "") =>
        $"<route {more}><routeEntry><refersTo ref='{from}-il'/></routeEntry>"
        + $"<routeExit><refersTo ref='{to}-il'/></routeExit>{inside}</route>";

    public static string Along(int begin, int end, string direction = "both") =>
        $"<linearLocation applicationDirection='{direction}'>"
        + $"<associatedNetElement netElementRef='ne' posBegin='{begin}' posEnd='{end}'/></linearLocation>";
}
