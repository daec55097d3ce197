namespace SignalAudit;

/// <summary>One speed for every train, or a speed for each of some classes.</summary>
internal sealed record ClassSpeed(Speed? All, IReadOnlyDictionary<string, Speed>? ByClass = null)
{
    public Speed? For(string trainClass) =>
        ByClass is not null && ByClass.TryGetValue(trainClass, out var speed) ? speed : All;

    /// <summary>This, with <paramref name="other"/> holding for the classes that it leaves out.</summary>
    public ClassSpeed Over(ClassSpeed other) =>
        All is not null
            ? this
            : new(
                other.All,
                ByClass!
                    .Concat(other.ByClass ?? new Dictionary<string, Speed>())
                    .DistinctBy(pair => pair.Key)
                    .ToDictionary()
            );

    public static ClassSpeed Read(Node node, Notation notation) =>
        node.Kind == System.Text.Json.JsonValueKind.Number
            ? new(notation.SpeedOf(node.Number))
            : new(
                null,
                node.Members().ToDictionary(member => member.Key, member => notation.SpeedOf(member.Value.Number))
            );
}
