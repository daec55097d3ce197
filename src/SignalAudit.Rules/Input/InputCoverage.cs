namespace SignalAudit.Rules;

internal sealed class InputCoverage(Plan plan) : IRule
{
    public static RuleDescriptor Descriptor { get; } =
        new("input-coverage", "Everything that the plan was made from is accounted for", Severity.Error, "SignalAudit")
        {
            Manual = """
                A plan made from sheets or railML keeps a ledger. Each column, title, sheet and file, and each kind of railML
                element or attribute, is used, set aside or unread. The result is `unchecked` once for each thing that is unread
                or in doubt, since it could change any other result.

                Say what the thing is in a Columns table: `import` and `check` print the rows to add. For a plan that was
                imported, import it again. A waiver names one thing by its subject, such as `column A/D in Profile.csv`.

                A plan with no ledger gets no result.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (var entry in plan.Ledger.Where(entry => entry.IsOpen))
        {
            audit.Report(entry, null, Finding.Unchecked(entry.Description));
        }
    }
}
