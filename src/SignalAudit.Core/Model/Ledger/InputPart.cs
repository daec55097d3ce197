namespace SignalAudit;

internal enum InputKind
{
    File,
    Sheet,
    Title,
    Column,
    Row,
    Cell,
    Element,
    Attribute,

    /// <summary>A warning, or something left out that is no one part of a file.</summary>
    Note,
}

/// <summary>A part of an imported file that the ledger accounts for.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Name">A header, a title's text, a sheet's or a file's name, C12, signalIS, signalIS/@type.</param>
/// <param name="Sheet">The sheet that holds it, if one does.</param>
internal sealed record InputPart(InputKind Kind, string Name, string? Sheet)
{
    /// <summary>What a waiver calls it, such as: column A/D in Profile.csv.</summary>
    public string Id => $"{Kind.Word()} {Name}{Within}";

    public bool IsRailml => Kind is InputKind.Element or InputKind.Attribute;

    private string Within => Sheet is null || Kind is InputKind.File or InputKind.Sheet ? "" : $" in {Sheet}";

    public override string ToString() =>
        Kind switch
        {
            InputKind.Note => Name,
            InputKind.Row or InputKind.Cell => Id,
            InputKind.Element or InputKind.Attribute => $"railML {PlainText.Quote(Name)}",
            _ => $"{Kind.Word()} {PlainText.Quote(Name)}{Within}",
        };
}
