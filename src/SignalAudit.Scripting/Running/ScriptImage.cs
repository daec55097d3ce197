using System.Reflection;
using System.Runtime.Loader;

namespace SignalAudit.Scripting;

/// <summary>A compiled script, loaded. One run uses it at a time, so stopping that run stops no other.</summary>
internal sealed class ScriptImage
{
    /// <summary>The method that is put into every script, for its loops and functions to call.</summary>
    public const string Guard = "__Guard";

    /// <summary>The field that the guard reads.</summary>
    public const string StopFlag = "__Stop";

    private const BindingFlags Statics = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    private readonly UnloadableContext context = new();
    private readonly FieldInfo stop;
    private readonly Func<object?[], Task<object>> entry;

    public ScriptImage(CompiledScript script)
    {
        using var code = new MemoryStream(script.Assembly);
        Assembly = context.LoadFromStream(code);

        // The names in angle brackets are the compiler's own.
        var fields = Assembly
            .GetTypes()
            .Where(type => !type.Name.StartsWith('<'))
            .SelectMany(type => type.GetFields(Statics))
            .ToList();
        stop = fields.Find(field => field.Name == StopFlag)!;
        var hooks = fields.FindAll(field => WatchHooks.ByField.ContainsKey(field.Name));
        hooks.ForEach(field => field.SetValue(null, WatchHooks.ByField[field.Name]));
        KeepsState = fields.Except(hooks).Any(field => !field.IsLiteral && field != stop);
        entry = stop.DeclaringType!.GetMethod("<Factory>", Statics)!.CreateDelegate<Func<object?[], Task<object>>>();
    }

    public Assembly Assembly { get; }

    /// <summary>Whether it has static fields, which would carry one plan's state to the next.</summary>
    public bool KeepsState { get; }

    /// <summary>Runs the script's statements, with fresh variables.</summary>
    public void RunTop() => entry(new object?[2]).GetAwaiter().GetResult();

    /// <summary>Makes its next loop or call throw.</summary>
    public void Stop() => stop.SetValue(null, true);

    /// <summary>Lets the runtime free the code, once no thread runs it and nothing refers to it.</summary>
    public void Unload() => context.Unload();

    private sealed class UnloadableContext() : AssemblyLoadContext("SignalAudit script", isCollectible: true)
    {
        // A host may have loaded the library as a plug-in, and the script must see that copy of it.
        protected override Assembly Load(AssemblyName assemblyName) =>
            GetLoadContext(typeof(Script).Assembly)!.LoadFromAssemblyName(assemblyName);
    }
}
