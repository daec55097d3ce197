/// <summary>Lists the assemblies that a process loaded. The runtime finds it by this name, in no namespace.</summary>
internal static class StartupHook
{
    public static void Initialize() =>
        AppDomain.CurrentDomain.ProcessExit += (_, _) =>
        {
            foreach (var assembly in AppDomain.CurrentDomain.GetAssemblies())
            {
                Console.Error.WriteLine($"loaded {assembly.GetName().Name}");
            }
        };
}
