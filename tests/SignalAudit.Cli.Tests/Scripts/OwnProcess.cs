using System.Diagnostics;
using System.Runtime.CompilerServices;
using SignalAudit.Scripting;

namespace SignalAudit.Cli.Tests.Scripts;

/// <summary>Runs the tool in a process of its own, for what depends on its folder, its streams or how it ends.</summary>
internal static class OwnProcess
{
    public static Tool Run(string folder, params string[] args)
    {
        var start = new ProcessStartInfo(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [typeof(App).Assembly.Location, .. args]
        )
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = System.Text.Encoding.UTF8,
        };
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
