// Tells the trains that carry passengers from the others, by their classes.

var passengerClasses = Option("passengerClasses", "passenger", "The train classes that carry passengers, with commas between them.");
var otherClasses = Option("otherClasses", "", "Further train classes that carry no passengers, with commas between them.");

// A class is freight by its name only if every word of it says so.
const string UsualFreight = @"^((freight|frt|goods|manifest|intermodal|mineral|coal|ore|grain|switcher|yard|work|maintenance|inspection)|(heavy|light|loaded|empty|unit|local|fast|slow|long|short)\W*(freight|goods|coal|ore|grain))([\W_]*([0-9]+|train|freight|loaded|empty))*$";

// Null for a class that cannot be placed, which no rule may pass over.
bool? HasPassengers(Train train)
{
    if (IsOfClass(train, passengerClasses)) return true;
    return IsOfClass(train, otherClasses) || Regex.IsMatch(train.Class, UsualFreight, RegexOptions.IgnoreCase) ? false : null;
}

bool IsOfClass(Train train, string classes) => Regex.IsMatch(classes, $@"(^|,)\s*{Regex.Escape(train.Class)}\s*(,|$)", RegexOptions.IgnoreCase);

Finding Unplaced(Train train, string what) =>
    Unchecked($"{what}, and its class \"{train.Class}\" may carry passengers: add it to the option passengerClasses or otherClasses") with { Train = train };
