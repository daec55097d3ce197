namespace SignalAudit;

/// <summary>Gathers the faults of one stage, so that they are all told at once.</summary>
internal sealed class FaultList(string file)
{
    public const int MostListed = 100;

    private readonly List<Fault> listed = [];
    private int total;

    public bool IsEmpty => total == 0;

    /// <summary>Set when the search gave up early, so the true total is not known.</summary>
    public bool IsPartial { get; set; }

    public void Add(SourceLocation? location, string message) => Add(() => new Fault(file, location, message));

    public void Add(Node node, string message) => Add(() => node.Fault(message));

    /// <summary>Takes a function because locating a fault costs time, which one past the cut need not spend.</summary>
    public void Add(Func<Fault> fault)
    {
        if (++total <= MostListed)
        {
            listed.Add(fault());
        }
    }

    public void ThrowIfAny()
    {
        if (IsEmpty)
        {
            return;
        }

        List<Fault> faults =
        [
            .. listed
                .OrderBy(fault => fault.Location?.Sheet, StringComparer.Ordinal)
                .ThenBy(fault => fault.Location?.Line)
                .ThenBy(fault => fault.Location?.Column),
        ];
        if (total > listed.Count)
        {
            faults.Add(
                new Fault(
                    file,
                    null,
                    $"{listed.Count} of {(IsPartial ? "at least " : "")}{total} faults are listed; mend these and run again"
                )
            );
        }

        throw new InputException(faults);
    }
}
