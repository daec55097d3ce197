using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace SignalAudit.Scripting;

/// <summary>Why a script did not finish, and the calls that it was in, innermost first.</summary>
internal sealed record Halt(string Why, IReadOnlyList<StackTrace> Traces, Exception? Exception = null)
{
    public bool IsTimeout { get; init; }
}

/// <summary>Runs a script on a thread of its own, and gives up on it if it runs too long, too deep or too large.</summary>
internal sealed class Supervisor
{
    private const int StackBytes = 8 << 20;
    private const int NoAudit = 2;
    private const int PollMilliseconds = 100;

    // How long a script that was told to stop gets to show which line it is on.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private static readonly AsyncLocal<Supervisor?> Ambient = new();
    private static readonly List<Supervisor> Running = [];

    private readonly TaskCompletionSource<Halt?> ended = new();
    private readonly string file;
    private volatile Halt? stopping;
    private volatile bool isDoomed;

    static Supervisor()
    {
        AppDomain.CurrentDomain.FirstChanceException += OnThrow;
        AppDomain.CurrentDomain.ProcessExit += OnExit;
    }

    private Supervisor(string file) => this.file = file;

    /// <summary>Null if the work ran to its end.</summary>
    public static Halt? Run(string file, ScriptImage image, Duration timeout, Action work)
    {
        var supervisor = new Supervisor(file);
        lock (Running)
        {
            Running.Add(supervisor);
        }

        try
        {
            new Thread(() => supervisor.Work(work), StackBytes) { IsBackground = true }.Start();
            return supervisor.Watch(image, timeout);
        }
        finally
        {
            lock (Running)
            {
                Running.Remove(supervisor);
            }
        }
    }

    // Seen before any catch block of the script's, so none can turn a runaway into a pass.
    private static void OnThrow(object? sender, FirstChanceExceptionEventArgs thrown)
    {
        if (Ambient.Value is not { } supervisor)
        {
            return;
        }

        // It caught the stop and went on, or throws as it unwinds, which would overflow the stack after all. Nobody waits for this thread.
        if (supervisor.isDoomed)
        {
            Thread.Sleep(Timeout.Infinite);
        }

        if (supervisor.stopping is not null || thrown.Exception is InsufficientExecutionStackException)
        {
            supervisor.isDoomed = true;
            supervisor.ended.TrySetResult(
                (
                    supervisor.stopping
                    ?? new Halt(
                        "was stopped, as its calls go too deep; look for a function that calls itself without end",
                        []
                    )
                ) with
                {
                    Traces = [new StackTrace()],
                }
            );
        }
    }

    // The compiler refuses Environment.Exit, but reflection can still reach it.
    private static void OnExit(object? sender, EventArgs e)
    {
        lock (Running)
        {
            if (Running.Count > 0 && Environment.ExitCode != NoAudit)
            {
                Environment.ExitCode = NoAudit;
                Console.Error.WriteLine(
                    PlainText.OneLine(
                        $"{string.Join(" or ", Running.Select(run => run.file).Distinct())}: the script ended the process, so there is no audit"
                    )
                );
            }
        }
    }

    private static string Why(Exception cause) =>
        cause switch
        {
            ScriptMistakeException => $"stopped: {cause.Message}",
            InputException => "met a limit",
            NullReferenceException =>
                "threw NullReferenceException: something that it uses here is null, as route.To is at a buffer or an open end",
            _ => $"threw {cause.GetType().Name}: {cause.Message}",
        };

    private void Work(Action work)
    {
        Ambient.Value = this;
        try
        {
            work();
            ended.TrySetResult(null);
        }
        catch (Exception e) when (!isDoomed)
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
        var (start, heap) = (Stopwatch.GetTimestamp(), GC.GetTotalMemory(false));
        while (!ended.Task.Wait(PollMilliseconds))
        {
            stopping =
                Stopwatch.GetElapsedTime(start).TotalSeconds >= timeout.Seconds
                    ? new Halt(
                        FormattableString.Invariant(
                            $"was stopped after {timeout.Seconds} s; look for an endless loop, or allow more with --script-timeout"
                        ),
                        []
                    )
                    {
                        IsTimeout = true,
                    }
                : GC.GetTotalMemory(false) - heap > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2
                    ? new Halt(
                        "was stopped, as half of the machine's memory went while it ran; look for an endless loop that adds to a list",
                        []
                    )
                : null;
            if (stopping is not null)
            {
                image.Stop();
                return (ended.Task.Wait(Grace) ? ended.Task.Result : null) ?? stopping;
            }
        }

        return ended.Task.Result;
    }
}
