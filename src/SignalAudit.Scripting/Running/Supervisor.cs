using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace SignalAudit.Scripting;

/// <summary>Why a script did not finish, and the calls that it was in, innermost first.</summary>
internal sealed record Halt(string Why, IReadOnlyList<StackTrace> Traces, Exception? Exception = null)
{
    public bool IsTimeout { get; init; }
}

/// <summary>Runs a script on a thread of its own, and stops it if it runs too long, too deep or too large.</summary>
internal sealed class Supervisor
{
    private const int StackBytes = 8 << 20;
    private const int PollMilliseconds = 100;

    // A stopped script may throw this often on its way out, as each task or Lazy that it is in throws afresh.
    private const int MostThrowsAfterStop = 8;

    // How long a script that was told to stop gets to show which line it is on.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private static readonly Halt Cancelled = new("was stopped, as the audit was cancelled", []);
    private static readonly Halt TooDeep = new(
        "was stopped, as its calls go too deep; look for a function that calls itself without end",
        []
    );
    private static readonly Halt TooLarge = new(
        "was stopped, as half of the machine's memory went while it ran; look for an endless loop that adds to a list",
        []
    );

    private static readonly AsyncLocal<Supervisor?> Ambient = new();

    private readonly TaskCompletionSource<Halt?> ended = new();
    private volatile Halt? stopping;
    private volatile bool isStopped;
    private int throwsAfterStop;

    static Supervisor() => AppDomain.CurrentDomain.FirstChanceException += OnThrow;

    private Supervisor() { }

    /// <summary>Null if the work ran to its end. Throws if the audit is cancelled.</summary>
    public static Halt? Run(string file, ScriptImage image, Duration timeout, Action work)
    {
        var supervisor = new Supervisor();
        ProcessGuard.NoteStart(file);
        try
        {
            new Thread(() => supervisor.Work(work), StackBytes) { IsBackground = true }.Start();
            return supervisor.Watch(image, timeout);
        }
        finally
        {
            ProcessGuard.NoteEnd(file);
        }
    }

    // Seen before any catch block of the script's, so none can turn a runaway into a pass.
    private static void OnThrow(object? sender, FirstChanceExceptionEventArgs thrown)
    {
        if (Ambient.Value is not { } supervisor)
        {
            return;
        }

        if (supervisor.isStopped)
        {
            supervisor.ParkIfStubborn();
        }
        else if (supervisor.stopping is not null || thrown.Exception is InsufficientExecutionStackException)
        {
            supervisor.isStopped = true;
            supervisor.ended.TrySetResult((supervisor.stopping ?? TooDeep) with { Traces = [new StackTrace()] });
        }
    }

    private static string Why(Exception cause) =>
        cause switch
        {
            ScriptMistakeException => $"stopped: {cause.Message}",
            InputException => "met a limit",
            OutOfMemoryException => $"stopped: {Crash.OutOfMemory}",
            NullReferenceException => "threw NullReferenceException: something that it uses here is null, "
                + "as route.To is at a buffer or an open end",
            _ => $"threw {cause.GetType().Name}: {cause.Message}",
        };

    private static Halt? ReasonToStop(TimeSpan elapsed, Duration timeout, long heapAtStart)
    {
        if (Cancellation.Current.IsCancellationRequested)
        {
            return Cancelled;
        }

        if (elapsed.TotalSeconds >= timeout.Seconds)
        {
            const string Fix = "look for an endless loop, or allow more with --script-timeout";
            var why = FormattableString.Invariant($"was stopped after {timeout.Seconds} s; {Fix}");
            return new Halt(why, []) { IsTimeout = true };
        }

        var growth = GC.GetTotalMemory(false) - heapAtStart;
        return growth > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2 ? TooLarge : null;
    }

    // It catches the stop and goes on, or throws as it unwinds, which would overflow the stack after all.
    // Nobody waits for this thread.
    private void ParkIfStubborn()
    {
        var throws = Interlocked.Increment(ref throwsAfterStop);
        if (throws > MostThrowsAfterStop || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            Thread.Sleep(Timeout.Infinite);
        }
    }

    private void Work(Action work)
    {
        Ambient.Value = this;
        try
        {
            work();
            ended.TrySetResult(null);
        }
        catch (Exception e) when (!isStopped)
        {
            var cause = e is AggregateException or TypeInitializationException ? e.GetBaseException() : e;
            ended.TrySetResult(new Halt(Why(cause), [new StackTrace(cause), new StackTrace(e)], cause));
        }
        catch (Exception)
        {
            // Already told, by OnThrow.
        }
    }

    private Halt? Watch(ScriptImage image, Duration timeout)
    {
        var start = Stopwatch.GetTimestamp();
        var heapAtStart = GC.GetTotalMemory(false);
        while (!ended.Task.Wait(PollMilliseconds))
        {
            stopping = ReasonToStop(Stopwatch.GetElapsedTime(start), timeout, heapAtStart);
            if (stopping is not null)
            {
                image.Stop();
                var withItsLine = ended.Task.Wait((int)Grace.TotalMilliseconds, Cancellation.Current)
                    ? ended.Task.Result
                    : null;
                return withItsLine ?? stopping;
            }
        }

        return ended.Task.Result;
    }
}
