using System.Diagnostics;
using System.Runtime.CompilerServices;
using SignalAudit.Scripting;

namespace SignalAudit.Cli.Tests.Scripts;

/// <summary>Runs the tool in a process of its own, for what depends on its folder, its streams or how it ends.</summary>
internal static class OwnProcess
{
    /// <summary>The program and the first argument that start the tool.</summary>
    public static string[] Command { get; } =
    [Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", typeof(App).Assembly.Location];

    public static Tool Run(string folder, params string[] args) =>
        Start(new ProcessStartInfo(Command[0], [Command[1], .. args]), folder);

    public static Tool Start(ProcessStartInfo start, string folder)
    {
        start.WorkingDirectory = folder;
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        start.StandardOutputEncoding = System.Text.Encoding.UTF8;
        using var process = Process.Start(start);
        var error = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new Tool(process.ExitCode, output, error.Result);
    }

    [ModuleInitializer]
    internal static void KeepOutOfTheUsersCache() =>
        Environment.SetEnvironmentVariable(ScriptCache.Variable, Path.Combine(AppContext.BaseDirectory, "cache"));
}
