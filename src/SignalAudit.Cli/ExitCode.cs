namespace SignalAudit.Cli;

internal static class ExitCode
{
    public const int Pass = 0;
    public const int Fail = 1;
    public const int NoAudit = 2;
    public const int Unchecked = 3;

    public static int Of(Verdict verdict) =>
        verdict switch
        {
            Verdict.Pass => Pass,
            Verdict.Fail => Fail,
            _ => Unchecked,
        };
}
