namespace SignalAudit;

/// <summary>Words an exception that no bad input explains.</summary>
internal static class Crash
{
    public const string OutOfMemory = "the machine ran out of memory; allow the run more, or split the plan";

    public static string Explain(Exception e) =>
        IsOutOfMemory(e)
            ? OutOfMemory
            : $"stopped by a fault in the tool itself ({e.GetType().Name}: {e.Message}); "
                + "please report it with the input";

    /// <summary>Looks inside the exceptions that tasks, type initialisers and libraries wrap round it.</summary>
    public static bool IsOutOfMemory(Exception? e) =>
        e switch
        {
            null => false,
            OutOfMemoryException => true,
            AggregateException several => several.InnerExceptions.Any(IsOutOfMemory),
            _ => IsOutOfMemory(e.InnerException),
        };
}
