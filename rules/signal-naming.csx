// A demand with no figure, and an option that is text.
Rule("signal-naming", "A signal's id follows the naming convention", Severity.Note, "Railway practice",
    manual: "By default an automatic or distant signal has a number, such as 1131, 113-1 or 113-1E, and a controlled one a lever number and a side, such as 2R or 4LA, which may follow the name of its place.");

var automatic = Option("automatic", "[0-9]+([-.]([0-9]+|[A-Z]))?[NSEW]?", "A regular expression for the whole id of an automatic or distant signal.");
var controlled = Option("controlled", "(.+ )?[0-9]+[LRNSEW][A-D]?", "The same, for a home or dwarf signal.");

ForEachSignal(signal =>
{
    var pattern = signal.Kind is SignalKind.Home or SignalKind.Dwarf ? controlled : automatic;
    return Regex.IsMatch(signal.Id, $@"\A(?:{pattern})\z")
        ? Pass($"{signal} fits {pattern}")
        : Fail($"{signal} does not fit {pattern}").Fix("rename the signal");
});
